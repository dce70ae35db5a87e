using System.Text.Json.Nodes;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Each rule, on every host and with both kinds of body. After <c>!</c> come the paths of the errors.</summary>
public class BindingRuleTests(EveryHost hosts) : IClassFixture<EveryHost>
{
    private const string Token = "__RequestVerificationToken=t";

    [Theory]
    [InlineData("legs[0].from=a&legs.1.from=b&legs[2][from]=c&LEGS[\"3\"][\"From\"]=d", "{legs:[{from:a},{from:b},{from:c},{from:d}]}")]
    [InlineData("model.title=a&title=b", "{title:a}")]
    [InlineData("title=a&__List=Model.legs", "{}")]
    [InlineData("model=x&title=a", "{title:a}")]
    [InlineData("legs[0].hotel.stars=5&legs[1]=x&other[=1&title.x=1", "{}")]
    [InlineData("legs[0].from=a&legs[1.from=b", "{legs:[{from:a}]} ! legs")]
    [InlineData("legs[1.sights[0].name=b", "{} ! legs")]
    [InlineData("legs[0].unknown[x=b&title.=a", "{} ! legs title")]
    public Task Names_are_read_by_the_model_s_type(string post, string expected) => hosts.AssertAsync(typeof(Trip), post, expected);

    [Theory]
    [InlineData("legs[10].from=c&legs[2].from=b&legs[0].from=a", "{legs:[{from:a},{from:b},{from:c}]}")]
    [InlineData("legs[999999999999999999].from=b&legs[1].from=a", "{legs:[{from:a},{from:b}]}")]
    [InlineData("legs[1000000000000000000].from=a&legs[1].from=b", "{legs:[{from:a},{from:b}]}")]
    [InlineData("legs[5].from=a&legs[x].from=b&legs[1].from=c", "{legs:[{from:a},{from:b},{from:c}]}")]
    [InlineData("legs[07].from=a&legs[7].from=b&legs[k].from=c&legs[K].from=d", "{legs:[{from:a},{from:b},{from:c},{from:d}]}")]
    [InlineData("legs[0].from=a&legs[1].from=b&legs.index=1&legs.index=&legs.index=new&legs.index=0", "{legs:[{from:b},{},{from:a}]}")]
    [InlineData("legs.index=AB&legs[ab].from=a", "{legs:[{from:a}]}")]
    [InlineData("seats[0]=7&seats.Count=1&tags.0=a&tags.dir=ltr", "{tags:[a],seats:[7]}")]
    [InlineData("tags=a&tags=b&tags[0]=a&tags[1]=b&seats=1&seats[0]=2", "{tags:[a,b],seats:[1,2]}")]
    [InlineData("seats.new=8&seats.0=7&seats.index=0&seats.index=new", "{seats:[7,8]}")]
    [InlineData("legs[0].hotel[].name=a&legs[0][hotel][][name]=a", "{legs:[{hotel:{name:a}}]}")]
    [InlineData("legs[index].from=a", "{legs:[{from:a}]}")]
    [InlineData("legs.index=0&legs[0].from=a&__List=legs[1].sights", "{legs:[{from:a}]}")]
    [InlineData("legs[].from=a&legs[][nights]=1&legs[][from]=b&legs[].nights=2&legs[].unknown=1", "{legs:[{from:a,nights:1},{from:b,nights:2}]}")]
    [InlineData("tags=a&tags[]=b&tags=&seats[4]=1&seats[2]=2", "{tags:[a,b,null],seats:[2,1]}")]
    [InlineData("seats[3]=1&seats[5]=x&seats[9]=3", "{seats:[1,0,3]} ! seats[1]")]
    [InlineData("seats=1&seats=x&seats=3", "{seats:[1,0,3]} ! seats")]
    [InlineData("legs[3].from=a&legs[8].sights[5].seen=x&legs[8].nights=", "{legs:[{from:a},{sights:[{}]}]} ! legs[1].nights legs[1].sights[0].seen")]
    public Task Rows_keep_their_order_and_holes_close(string post, string expected) => hosts.AssertAsync(typeof(Trip), post, expected);

    [Theory]
    [InlineData("legs.index=1&legs.index=1&legs[1].from=a", "{legs:[{from:a}]} ! legs")]
    [InlineData("legs.index=1&legs[1].from=a&legs[2].from=b", "{legs:[{from:a},{from:b}]} ! legs")]
    [InlineData("legs[1].hotel.name=a&legs[1].booked=false&legs[1].sights[0].name=s&legs[1].hotel.name=b", "{legs:[{hotel:{name:a},sights:[{name:s}]}]} ! legs")]
    [InlineData("legs[4].sights[1].name=a&legs[4].sights[1].name=b", "{legs:[{sights:[{name:a}]}]} ! legs[0].sights")]
    [InlineData("tags[0]=a&tags[0]=b", "{tags:[a]} ! tags")]
    [InlineData("legs[].from=a&legs[].from=b&legs[].nights=1", "{legs:[{from:a,nights:1},{from:b}]} ! legs")]
    [InlineData("legs[1].from=a&legs[1].nights=1&legs[1].fare=2&legs[1].from=b&legs[1].nights=1", "{legs:[{from:a,nights:1,fare:2}]} ! legs")]
    [InlineData("legs[1].from=a&legs[1].from=a", "{legs:[{from:a}]}")]
    [InlineData("legs[1].from=a&legs[1].from=b&legs[1].nights=1", "{legs:[{from:a,nights:1}]}")]
    public Task Whatever_would_lose_a_row_is_an_error_on_its_list(string post, string expected) => hosts.AssertAsync(typeof(Trip), post, expected);

    [Theory]
    [InlineData("legs.index=0&legs[0].from=a&legs[1].booked=false&legs[1].sights[0].seen=false", "{legs:[{from:a}]}")]
    [InlineData("legs.index=0&legs[0].from=a&legs[1].booked=true", "{legs:[{from:a},{booked:true}]} ! legs")]
    [InlineData("legs.index=&legs[1].booked=false", "{}")]
    [InlineData($"legs[0].from=a&{Token}&legs[0].booked=false&legs[1].booked=false", "{legs:[{from:a}]}")]
    [InlineData($"legs[0].booked=true&{Token}&legs[0].booked=false&legs[1].booked=false", "{legs:[{booked:true},{}]}")]
    [InlineData($"legs[1].booked=true&legs[2].from=a&{Token}&legs[0].booked=false&legs[1].booked=false", "{legs:[{},{booked:true},{from:a}]}")]
    [InlineData($"{Token}&legs[1].booked=false&legs[0].from=a", "{legs:[{from:a},{}]}")]
    [InlineData("legs[0].from=a&legs[1].booked=false", "{legs:[{from:a},{}]}")]
    public Task A_deleted_row_s_companion_is_told_from_a_real_no(string post, string expected) => hosts.AssertAsync(typeof(Trip), post, expected);

    [Theory]
    [InlineData("legs[4].fare=1.500&legs[8].fare=1.500&__Invariant=legs[4].fare", "{legs:[{fare:1.500},{fare:1500}]}")]
    [InlineData("legs[].fare=1.500&legs[].fare=2.500&__Invariant=legs[].fare", "{legs:[{fare:1.500},{fare:2.500}]}")]
    public Task Invariant_follows_its_row(string post, string expected) => hosts.AssertAsync(typeof(Trip), post, expected, "de-DE");

    [Theory]
    [InlineData("words[a.b]=1&words.c=2&words[\"d]\"]=3&words[C]=4&words[*]=5&words[e[f]=6", "{words:{a.b:1,c:2,d]:3,C:4,*:5,e[f:6}}")]
    [InlineData("words[9].key=b&words[9].value=2&words[3].key=a&words[3].value=1", "{words:{a:1,b:2}}")]
    [InlineData("words[0].key=a&words[0].value=1&words[1].key=a&words[1].value=2", "{words:{a:1}} ! words")]
    [InlineData("words[3].key=&words[3].value=1&words[7].key=b", "{} ! words[0].key words[1].value")]
    [InlineData("prices[42]=1&prices[7]=x&prices[seven]=1", "{prices:{42:1,7:0}} ! prices prices[7]")]
    [InlineData("words[a]=1&words[search][value]=x&words[search][regex]=false", "{words:{a:1}}")]
    [InlineData("words[k].value=1&words[k].key=a&words[m].value=2&words.index=k&words.index=m", "{words:{a:1}} ! words[1].key")]
    [InlineData("prices[7]=1&prices[07]=2", "{prices:{7:1}} ! prices")]
    [InlineData("__List=prices&hotels[eu].name=a", "{prices:{},hotels:{eu:{name:a}}}")]
    [InlineData("settings[5].key=a&settings[5].value=b", "{settings:{5:{key:a,value:b}}}")]
    [InlineData("settings[0].key=5&settings[0].value.key=a&settings[0].value.value=b", "{settings:{5:{key:a,value:b}}}")]
    [InlineData("words[........................................]=1", "{words:{........................................:1}}")]
    public Task A_dictionary_s_keys_are_opaque(string post, string expected) => hosts.AssertAsync(typeof(Glossary), post, expected);

    [Theory]
    [InlineData("answers.pets[7]=b&answers.pets.2=a&answers[\"3\"]=c&answers.index=i", "{answers:{pets:[a,b],3:c,index:i}}")]
    [InlineData("answers.pets.index=k&answers.pets.index=0&answers.pets[0].n=a&answers.pets[k].n=b", "{answers:{pets:[{n:b},{n:a}]}}")]
    [InlineData("answers.c=a&answers.c=b&answers.d[]=a&answers.e=&__List=answers.f", "{answers:{c:[a,b],d:[a],e:null,f:[]}}")]
    [InlineData("__List=answers&__List=extra", "{answers:{},extra:[]}")]
    [InlineData("answers.a.b=2&answers.a=1", "{answers:{a:{b:2}}} ! answers.a")]
    [InlineData("extra[0]=1&extra.b=2", "{extra:[1,2]} ! extra")]
    [InlineData("answers[0]=1", "{} ! answers")]
    public Task Json_takes_its_structure_from_the_names(string post, string expected) => hosts.AssertAsync(typeof(Poll), post, expected);

    [Theory]
    [InlineData(typeof(Collections), "array[3].name=a&sequence=1&set=x&set=x&frozen[2].name=f&getOnly[5].name=g", "{array:[{name:a}],sequence:[1],set:[x],frozen:[{name:f}],getOnly:[{name:g}]}")]
    [InlineData(typeof(Collections), "slots[3]=d&slots[new]=e&slots[1]=b&__List=array", "{array:[],slots:[null,b,null,d,e]}")]
    [InlineData(typeof(Recipe), "name=a&ingredients[4].name=b", "{name:a,ingredients:[{name:b,grams:100}],serves:4,cuisine:any}")]
    [InlineData(typeof(Recipe), "ingredients[4].name=much too long&ingredients[4].grams=0", "{ingredients:[{name:much too long}],serves:4,cuisine:any} ! ingredients[0].grams ingredients[0].name name")]
    [InlineData(typeof(Plot), "origin.x=1&origin.y=2&size=3&gate.y=5", "{origin:{x:1,y:2},size:3,gate:{y:5},owner:nobody}")]
    [InlineData(typeof(Plot), "origin.x=100&size=10&gate.x=100", "{origin:{x:100},size:10,gate:{x:100},owner:nobody} ! gate.x origin.x size")]
    [InlineData(typeof(Picky), "even=3&numbers[2].value=1&numbers[5].value=0&huge=99999999999", "{numbers:[{value:1},null],huge:99999999999} ! even huge numbers[1]")]
    [InlineData(typeof(Picky), "first.value=1&unsortable[a]=1&unsortable[b]=2", "{huge:1} ! first unsortable")]
    [InlineData(typeof(Search), "page[size]=5&Page.Number=2&ids[]=1&ids[]=2&areaCode=47&history=1&history=2", "{size:5,number:2,ids:[1,2],hotel:{areaCode:47},history:[1,2]}")]
    [InlineData(typeof(Leaves), "comforts[]=Wifi&comforts[]=Pool&text[]=a", "{text:a,comforts:Wifi, Pool}")]
    [InlineData(typeof(List<int>), "model=1&model[]=2&other=3", "[1,2]")]
    [InlineData(typeof(Glossary), "prices=&hotels=null&words=junk", "{prices:{},hotels:{}}")]
    [InlineData(typeof(List<int>), "index=4&0=3", "[]")]
    [InlineData(typeof(List<int>), "index=b&index=a&[a]=1&[b]=2", "[2,1]")]
    [InlineData(typeof(JsonObject), $"a.b=1&{Token}", "{a:{b:1}}")]
    public Task Every_kind_of_model_is_made(Type model, string post, string expected) => hosts.AssertAsync(model, post, expected);

    [Theory]
    [InlineData("vehicles[b].cargo[0].gears=2&vehicles[a].$type=bike&vehicles[b].cargo[0].$type=bike&vehicles[b].plate=p&vehicles[b][$type]=van",
        "{vehicles:[{$type:van,plate:p,cargo:[{$type:bike,gears:2}]},{$type:bike,gears:1}]}")]
    [InlineData("vehicles[3].$type=van&vehicles[3].plate=p&vehicles[3].cargo[8].$type=bike&vehicles[3].cargo[8].gears=0&favourite.$type=van",
        "{vehicles:[{$type:van,plate:p,cargo:[{$type:bike}]}],favourite:{$type:van}} ! favourite.plate vehicles[0].cargo[0].gears")]
    [InlineData("vehicles[0].$type=Garage&vehicles[1].name=a", "{vehicles:[null,null]} ! vehicles[0] vehicles[1]")]
    public Task A_subtype_is_picked_by_name_and_has_its_own_rules(string post, string expected) => hosts.AssertAsync(typeof(Garage), post, expected);

    [Theory]
    [InlineData("name=a&nick=b&motto=m&rank=9&field=true&isAdmin=true&home.name=h&agent=x", "{name:a,motto:m}")]
    [InlineData("email=a&E-Mail=b", "{email:b}")]
    [InlineData("badges[2].name=a&badges[2].verified=true&badges[3].verified=true", "{badges:[{name:a}]}")]
    [InlineData("ticket.seat=1&ticket.isPaid=true&ticket.discount=99", "{ticket:{seat:1,discount:5}}")]
    [InlineData("ticket.seat=x", "{ticket:{discount:5}} ! ticket.seat")]
    [InlineData("name=a&odd.x=1&odd=2", "{name:a}")]
    public Task What_must_not_bind_never_does(string post, string expected) => hosts.AssertAsync(typeof(Profile), post, expected);

    [Theory]
    [InlineData("sheets[1].title=a&sheets[1].scan=@&sheets[6].scan=@b.png", "{sheets:[{title:a},{scan:b.png(B.PNG)}]}")]
    [InlineData("photos=@a&others=@c&photos=@&photos=@b", "{photos:[a(A),b(B)],others:[c(C)]}")]
    [InlineData("sheets[4].scan=null&sheets[5].scan=undefined&photos=null", "{sheets:[{},{}]}")]
    [InlineData("sheets[4].title=@b.png&sheets[6].title=@c.png&sheets[6].title=c", "{sheets:[{},{title:c}]}")]
    public Task Files_stay_with_their_rows(string post, string expected) => hosts.AssertAsync(typeof(Dossier), post, expected);

    [Theory]
    [InlineData("code=VOID", "{code:VOID} ! ")]
    [InlineData("code=VOID&paid=501", "{code:VOID,paid:501} ! paid")]
    [InlineData("code=A&rooms[a]b].age=1&rooms[x.y].name=", "{code:A,rooms:{x.y:{age:30}}} ! rooms rooms[x.y].name")]
    [InlineData("code=A&guests.index=a&guests.index=b&guests.index=c&guests.index=d", "{code:A,guests:[{name:Anon,age:30},{name:Anon,age:30},{name:Anon,age:30},{name:Anon,age:30}]} ! guests")]
    public Task An_object_s_own_rules_run_once_its_members_hold(string post, string expected) => hosts.AssertAsync(typeof(Booking), post, expected);

    [Theory]
    [InlineData("minimal")]
    [InlineData("mvc")]
    public async Task A_file_s_name_is_an_error_only_where_the_body_could_not_hold_the_file(string host)
    {
        const string Post = "sheets[4].scan=b.png";
        Assert.Equal("{sheets:[{}]} ! sheets[0].scan", (await hosts.App.SendAsync($"/{host}/Dossier", Bodies.UrlEncoded(Post))).Text);
        Assert.Equal("{sheets:[{}]}", (await hosts.App.SendAsync($"/{host}/Dossier", Bodies.Multipart(Post))).Text);
    }

    [Fact]
    public async Task A_member_that_cannot_be_bound_is_logged_with_its_remedy()
    {
        await hosts.App.PostAsync("/minimal/Profile", "odd=1");
        Assert.Contains(hosts.App.Warnings, line => line.Contains("Profile.Odd") && line.Contains("[JsonDerivedType]"));
    }
}
