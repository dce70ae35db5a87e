using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace FormPaths.AspNetCore.Tests.Stored;

/// <summary>Lock and Set give one answer on every host.</summary>
public sealed class HostTests : IDisposable
{
    private const string Rows = "copies[0].id=1&copies[0].barcode=A&copies[1].id=2";

    private readonly Library _library = new();

    [Theory]
    [MemberData(nameof(Library.Hosts), MemberType = typeof(Library))]
    public async Task The_model_is_validated_anew_with_its_locked_values(string host)
    {
        Assert.Equal("Changed copies[0].fine", await _library.PostAsync(host, $"{Rows}&copies[0].fine=30"));
        Assert.Equal("! : Too many fines.", await _library.PostAsync(host, $"{Rows}&copies[0].fine=31"));
    }

    [Theory]
    [MemberData(nameof(Library.Hosts), MemberType = typeof(Library))]
    public async Task Other_fields_parse_errors_and_added_ones_stay(string host)
    {
        _library.BeforeLock = form => form.AddError("copies[1].barcode", "Mine.");
        Assert.Equal(
            "! copies[0].fine: The value 'x' is not valid for Fine. | copies[1].barcode: Mine. | copies[1].fine: This is locked, so 'y' was not saved.",
            await _library.PostAsync(host, $"{Rows}&copies[0].fine=x&copies[1].fine=y"));
    }

    [Theory]
    [MemberData(nameof(Library.Hosts), MemberType = typeof(Library))]
    public async Task A_set_value_ends_an_error_of_the_root_s_own_rule(string host)
    {
        (_library.Rule, _library.AfterLock) = (null, form => form.Set("copies[0].fine", 5));
        Assert.Equal("Changed copies[0].fine", await _library.PostAsync(host, $"{Rows}&copies[1].barcode=B&copies[0].fine=900"));
    }

    [Theory]
    [MemberData(nameof(Library.Hosts), MemberType = typeof(Library))]
    public async Task A_set_value_is_shown_in_place_of_what_was_typed(string host)
    {
        var browser = await _library.OpenAsync(host);
        _library.AfterLock = form => form.Set("copies[0].fine", 12);
        (browser.Input("copies[0].fine").Value, browser.Input("reader").Value) = ("many", "");
        await browser.SubmitAsync();
        Assert.Equal(("12", "! reader: The Reader field is required."), (browser.Input("copies[0].fine").Value, _library.Outcome));
    }

    [Theory]
    [MemberData(nameof(Library.Hosts), MemberType = typeof(Library))]
    public async Task A_locked_member_need_not_be_posted_even_if_binding_requires_it(string host)
    {
        _library.Rule = at => at.Path == "deposit" || at.Path == "reader";
        _library.Loan.Reader = "";
        await _library.PostOnlyAsync(host, "version=3");
        Assert.Equal("", _library.Outcome);
    }

    [Theory]
    [MemberData(nameof(Library.Hosts), MemberType = typeof(Library))]
    public async Task Errors_are_counted_anew(string host)
    {
        var rows = ManyLockedRows();
        Assert.Equal("", await _library.PostAsync(host, rows));
        Assert.Equal("! copies[300].barcode: The Barcode field is required.", await _library.PostAsync(host, $"{rows}&copies[400].fine=1"));

        var unread = string.Concat(Enumerable.Range(2, 298).Select(at => $"&copies[{at}].fine=x"));
        _library.AfterLock = form => Enumerable.Range(2, 298).ToList().ForEach(at => form.Set($"copies[{at}].fine", 0));
        Assert.Equal(
            "! copies[300].fine: The value 'y' is not valid for Fine.",
            await _library.PostAsync(host, $"{rows}{unread}&copies[300].barcode=N&copies[300].fine=y"));
    }

    [Theory]
    [InlineData("&reason=r", "True ")]
    [InlineData("", "False reason")]
    [InlineData("&reason=r&own=Mine", "False Copies[1].Barcode")]
    public async Task What_others_found_while_locked_rows_filled_model_state_is_not_lost(string more, string outcome) =>
        Assert.Equal(outcome, await _library.App.PostAsync("/loan/explained", $"{ManyLockedRows()}&reader=Ada&deposit=50{more}"));

    [Fact]
    public async Task The_application_s_own_validators_run_again()
    {
        using var library = new Library(services => services.Configure<MvcOptions>(mvc => mvc.ModelValidatorProviders.Add(new NoBlankBarcodes())));
        Assert.Equal("", await library.PostAsync("mvc", Rows));
        library.AfterLock = form => form.Set("copies[0].barcode", "blank");
        Assert.Equal("! copies[0].barcode: Blank.", await library.PostAsync("mvc", Rows));
    }

    public void Dispose() => _library.Dispose();

    private string ManyLockedRows()
    {
        _library.Loan.Copies.AddRange(Enumerable.Range(2, 298).Select(at => new Copy { Id = at + 1, Place = at, Barcode = "M", IsReturned = true }));
        return Rows + string.Concat(Enumerable.Range(2, 298).Select(at => $"&copies[{at}].id={at + 1}"));
    }

    private sealed class NoBlankBarcodes : IModelValidatorProvider, IModelValidator
    {
        public void CreateValidators(ModelValidatorProviderContext context)
        {
            if (context.ModelMetadata.ModelType == typeof(CopyForm))
                context.Results.Add(new() { Validator = this, IsReusable = true });
        }

        public IEnumerable<ModelValidationResult> Validate(ModelValidationContext context) =>
            context.Model is CopyForm { Barcode: null or "blank" } ? [new("Barcode", "Blank.")] : [];
    }
}
