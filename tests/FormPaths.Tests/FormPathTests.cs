using CsCheck;

namespace FormPaths.Tests;

public class FormPathTests
{
    public static Gen<string> HostileKey { get; } =
        Gen.OneOfConst("a", "B", ".", "[", "]", "\"", "'", "\\", "*", "0", "7", " ", "\n", "%22", "é", "u0041", "index", "$type", "_").Array[0, 4].Select(string.Concat);

    [Theory]
    [InlineData("", "")]
    [InlineData("parts[5].sku", "parts[5].sku")]
    [InlineData("parts.5.sku", "parts[5].sku")]
    [InlineData("parts[5][sku]", "parts[5].sku")]
    [InlineData("[0][1]", "[0][1]")]
    [InlineData("a[\"b\"]", "a.b")]
    [InlineData("a[x.y]", "a[\"x.y\"]")]
    [InlineData(@"a.x\.y", "a[\"x.y\"]")]
    [InlineData("a[\"0\"]", "a[\"0\"]")]
    [InlineData(@"a\[0].b", "[\"a[0]\"].b")]
    [InlineData(@"a['x.y']['it\'s'][']']", "a[\"x.y\"].it's[\"]\"]")]
    [InlineData("a['tis]", "a.'tis")]
    [InlineData("a.007", "a[\"007\"]")]
    [InlineData("phone-numbers[0].first name", "phone-numbers[0].first name")]
    public void Every_spelling_prints_one_way(string text, string printed) => Assert.Equal(printed, FormPath.Parse(text).ToString());

    [Theory]
    [InlineData("a.", "a.^")]
    [InlineData(".a", "^.a")]
    [InlineData("a..b", "a.^.b")]
    [InlineData("a[0", "a^[0")]
    [InlineData("a[0]b", "a[0]^b")]
    [InlineData("a]", "a^]")]
    [InlineData("a[]", "a[^]")]
    [InlineData("a[\"b]", "a[^\"b]")]
    [InlineData("a\\", "a^\\")]
    public void A_malformed_path_is_marked_at_its_fault(string text, string marked)
    {
        Assert.Contains($"'{marked}'", Assert.Throws<FormatException>(() => FormPath.Parse(text)).Message);
        Assert.False(FormPath.TryParse(text, out _));
    }

    [Fact]
    public void Paths_are_equal_by_their_segments()
    {
        Assert.Equal(FormPath.Create("parts", 5, "sku"), "parts.5[sku]");
        Assert.Equal(FormPath.Parse("a.0").GetHashCode(), FormPath.Parse("a[0]").GetHashCode());
        Assert.NotEqual(FormPath.Create("a", "0"), FormPath.Create("a", 0));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("/parts/5/sku", "parts[5].sku")]
    [InlineData("/a~1b/~01//*/-/05", "a/b.~1[\"\"][\"*\"].-[\"05\"]")]
    public void A_json_pointer_names_the_same_place(string text, string path) =>
        Assert.Equal((path, text), (FormPath.FromJsonPointer(text).ToString(), FormPath.Parse(path).ToJsonPointer()));

    [Fact]
    public void What_no_json_pointer_can_be_throws()
    {
        Assert.All(["parts", "/a~", "/~2"], text => Assert.Throws<FormatException>(() => FormPath.FromJsonPointer(text)));
        Assert.Throws<PathException>(() => FormPath.Parse("parts.*").ToJsonPointer());
    }

    [Fact]
    public void Parse_inverts_print()
    {
        var segment = Gen.OneOf(HostileKey.Select(key => new PathSegment(key)), Gen.Int[0, int.MaxValue].Select(index => new PathSegment(index)));
        Assert.All(segment.Array[0, 5].Select(segments => FormPath.Create(segments)).Samples(3000), path => Assert.Equal(path, FormPath.Parse(path.ToString())));
    }
}
