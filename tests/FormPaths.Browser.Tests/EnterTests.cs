namespace FormPaths.Browser.Tests;

/// <summary>The form's first submit button is a Remove whose class holds a closing angle bracket.</summary>
[Collection(nameof(Site))]
public class EnterTests(Site site)
{
    private const string Save = """<button name="act" value="save">Save</button>""";

    public static TheoryData<string, Client> Decoys => Each(
        "",
        """<button type="button">Help</button> <button type="reset">Undo</button>""",
        """<button commandfor="help" command="show-modal">Help</button> <dialog id="help"></dialog>""",
        """<button form="other" name="act" value="other">Search</button>""",
        """<!-- <button name="act" value="comment"> --> <template><button name="act" value="template"></button></template>""",
        """<textarea><button name="act" value="text"></textarea> <i title="<button name=act value=title>"></i>""");

    [Theory, MemberData(nameof(Decoys))]
    public async Task Enter_passes_over_what_is_no_submit_button_of_the_form(string decoy, Client client)
    {
        var desk = await PressEnterAsync(client, new() { ["first"] = decoy, ["last"] = Save });
        Assert.Equal(("save", "1 Soup []; 2 Fish []"), (desk.Act, $"{desk.Stored}"));
    }

    [Theory, InlineData(Client.Chromium), InlineData(Client.ChromiumWithoutScripts)]
    public async Task Enter_presses_an_image_button_that_comes_first(Client client)
    {
        var desk = await PressEnterAsync(client, new() { ["last"] = $"""<input type="image" alt="Go" name="go"> {Save}""" });
        Assert.Equal((null, 1, "1 Soup []; 2 Fish []"), (desk.Act, desk.Saves, $"{desk.Stored}"));
    }

    [Fact]
    public async Task Enter_waits_for_a_disabled_Save_to_be_enabled()
    {
        var desk = new Desk<Menu>("Menu", Menu.Of("Soup")) { Markup = { ["last"] = "<button disabled>Save</button>" } };
        await using var visit = await site.OpenAsync(desk);
        await visit.Page.PressAsync("#Title", "Enter");
        await visit.Button("Save").EvaluateAsync("button => button.disabled = false");
        await visit.SubmitAsync(() => visit.Page.PressAsync("#Title", "Enter"));
        Assert.Equal((1, "1 Soup []"), (visit.Posts, $"{desk.Stored}"));
    }

    [Theory, InlineData(Client.Chromium), InlineData(Client.ChromiumWithoutScripts)]
    public async Task Enter_saves_although_commands_stand_before_the_form(Client client)
    {
        var desk = await PressEnterAsync(client, [], view: "OutsideMenu");
        Assert.Equal((1, "1 Soup []; 2 Fish []"), (desk.Saves, $"{desk.Stored}"));
    }

    private static TheoryData<string, Client> Each(params string[] decoys)
    {
        var cases = new TheoryData<string, Client>();
        foreach (var decoy in decoys)
        {
            cases.Add(decoy, Client.Chromium);
            cases.Add(decoy, Client.ChromiumWithoutScripts);
        }

        return cases;
    }

    private async Task<Desk<Menu>> PressEnterAsync(Client client, Dictionary<string, string> markup, string view = "Menu")
    {
        var desk = new Desk<Menu>(view, Menu.Of("Soup", "Fish")) { Markup = markup };
        await using var visit = await site.OpenAsync(desk, client);
        await visit.SubmitAsync(() => visit.Page.PressAsync("#Title", "Enter"));
        return desk;
    }
}
