namespace FormPaths.AspNetCore;

/// <summary>A span with its row's number, counted from 1.</summary>
public sealed class FpNumber : FormPathsComponent
{
    private protected override Task WriteAsync(Html html)
    {
        var number = NewElement("span");
        number.Add("data-fp-number", null);
        number.WriteTo(html, Page.RowOf(this).Number);
        return Task.CompletedTask;
    }
}
