using System.Globalization;

namespace FormPaths.Tests;

public class LeafTests
{
    [Theory]
    [InlineData("en-US", "money=1,234,567.5", "{money:1234567.5}")]
    [InlineData("en-US", "money=-.5", "{money:-0.5}")]
    [InlineData("en-US", "whole=+1,000", "{whole:1000}")]
    [InlineData("en-IN", "whole=12,34,567", "{whole:1234567}")]
    [InlineData("en-IN", "whole=1,234,567", "{whole:1234567}")]
    [InlineData("fr-FR", "money=0.125&real=1.5000", "{money:0.125,real:1.5}")]
    [InlineData("en-US", "span=25:00:00", "{span:1.01:00:00}")]
    [InlineData("de-DE", "span=-100:30:00,5", "{span:-4.04:30:00.5000000}")]
    [InlineData("en-US", "span=25:01:00:00", "{span:25.01:00:00}")]
    [InlineData("de-DE", "money=1.500", "{money:1500}")]
    [InlineData("de-DE", "money=1.5", "{money:1.5}")]
    [InlineData("de-DE", "money=0.125", "{money:0.125}")]
    [InlineData("de-DE", "money=1234.567", "{money:1234.567}")]
    [InlineData("de-DE", "money=1.500&__Invariant=money", "{money:1.500}")]
    [InlineData("de-DE", "__Invariant=MONEY&text=a&money=1.500", "{text:a,money:1.500}")]
    [InlineData("de-DE", "share=1,5%", "{share:{value:1.5}}")]
    [InlineData("de-CH", "money=1'234.5", "{money:1234.5}")]
    [InlineData("fr-FR", "money=1\u00a0234,5", "{money:1234.5}")]
    [InlineData("sv-SE", "whole=\u22121 000&large=-5", "{whole:-1000,large:-5}")]
    [InlineData("he-IL", "money=-1,234.5", "{money:-1234.5}")]
    [InlineData("ja-JP", "whole=１２", "{whole:12}")]
    [InlineData("ja-JP", "money=－１，２３４．５", "{money:-1234.5}")]
    [InlineData("ar-SA", "money=5٫5E\u061C-01", "{money:0.55}")]
    [InlineData("ar-EG", "money=١٢٣٤٫٥", "{money:1234.5}")]
    [InlineData("de-DE", "day=4.3.2026&meal= lunch &agreed= Yes ", "{agreed:true,day:2026-03-04,meal:Lunch}")]
    [InlineData("fr-FR", "day=4 MARS 2026&whole=1\u202f000\u00a0", "{whole:1000,day:2026-03-04}")]
    [InlineData("en-US", "time=9:30 pm", "{time:21:30:00}")]
    [InlineData("tr-TR", "WHOLE=1&meal=DINNER&comforts=WIFI", "{whole:1,meal:Dinner,comforts:Wifi}")]
    [InlineData("en-GB", "day=04/03/2026", "{day:2026-03-04}")]
    [InlineData("th-TH", "day=2026-03-04&moment=2026-03-04T09:30", "{day:2026-03-04,moment:2026-03-04T09:30:00}")]
    [InlineData("th-TH", "day=4/3/2569", "{day:2026-03-04}")]
    [InlineData("ar-SA", "day= 2026-03 ", "{day:2026-03-01}")]
    [InlineData("en-US", "day=2026-W10", "{day:2026-03-02}")]
    [InlineData("en-US", "moment=2026-03-04T09:30+02:00", "{moment:2026-03-04T07:30:00Z}")]
    [InlineData("fi-FI", "time=09:30", "{time:09:30:00}")]
    [InlineData("en-US", "agreed=YES&answer=off", "{agreed:true,answer:false}")]
    [InlineData("en-US", "agreed=false&agreed=on&answer=&answer=no", "{agreed:true,answer:false}")]
    [InlineData("en-US", "comforts=pool&comforts=&comforts=4", "{comforts:Pool, Sauna}")]
    [InlineData("en-US", "comforts=0", "{}")]
    [InlineData("en-US", "whole=1&whole=x&text=a&text=b", "{text:a,whole:1}")]
    [InlineData("en-US", "text= \u2003&large= &colour=", "{}")]
    [InlineData("en-US", "colour=#0000ff", "{colour:{rgb:255}}")]
    public void Text_is_read_as_the_person_meant_it(string culture, string post, string model)
    {
        var form = FormBinder.Bind<Leaves>(Describe.Fields(post), CultureInfo.GetCultureInfo(culture));
        Assert.Empty(form.Errors);
        Assert.Equal(model, Describe.Briefly(form.Model));
    }

    [Theory]
    [InlineData("en-US", "money", "1,5")]
    [InlineData("en-US", "money", "0,125")]
    [InlineData("en-US", "money", "1,23,456")]
    [InlineData("en-US", "money", "1.234,5")]
    [InlineData("en-US", "money", "1 234")]
    [InlineData("en-US", "money", ".")]
    [InlineData("en-US", "whole", "+-5")]
    [InlineData("en-US", "whole", "#10")]
    [InlineData("de-DE", "whole", "1.5")]
    [InlineData("de-DE", "money", "1,234.5")]
    [InlineData("fr-FR", "real", "-12.500")]
    [InlineData("en-US", "span", "25:61:00")]
    [InlineData("en-US", "small", "256")]
    [InlineData("en-US", "real", "1e999")]
    [InlineData("en-US", "real", "NaN")]
    [InlineData("en-GB", "day", "04/13/2026")]
    [InlineData("en-US", "day", "13/04/2026")]
    [InlineData("en-US", "day", "2026-02-30")]
    [InlineData("en-US", "day", "2026-W54")]
    [InlineData("en-US", "agreed", "maybe")]
    [InlineData("en-US", "meal", "Breakfast,Lunch")]
    [InlineData("en-US", "meal", "3")]
    [InlineData("en-US", "comforts", "8")]
    [InlineData("en-US", "whole", "")]
    [InlineData("en-US", "bytes", "a")]
    [InlineData("en-US", "colour", "#zz")]
    [InlineData("en-US", "share", "half")]
    public void Doubtful_text_comes_back_with_a_message(string culture, string name, string text)
    {
        var form = FormBinder.Bind<Leaves>([new(name, text)], CultureInfo.GetCultureInfo(culture));
        var error = Assert.Single(form.Errors);
        Assert.Equal(name, error.Path);
        Assert.Contains($"'{text}'", error.Message);
        Assert.Equal(text, form.Fields[name]);
        Assert.Equal("{}", Describe.Briefly(form.Model));
    }
}
