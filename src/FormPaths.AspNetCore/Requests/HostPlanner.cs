using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>A planner that has a log, and knows ASP.NET's own list of files.</summary>
internal class HostPlanner : Planner
{
    private readonly FormHost _host;

    /// <param name="host">The application.</param>
    /// <param name="wording">MVC's messages and settings, where the application has MVC.</param>
    public HostPlanner(FormHost host, HostWording? wording)
        : base(host.Options)
    {
        _host = host;
        (Messages, RequiresNonNullables) = (wording?.Messages ?? Messages, wording?.RequiresNonNullables ?? true);
    }

    public override void Report(Slot slot, string remedy) => _host.Logger.CannotBind(slot, remedy);

    public override void ReportRefusal(Slot slot, Exception refusal) => _host.Logger.ValueRefused(slot, refusal);

    public override object? CreateList(Type type, ReadOnlySpan<object?> rows)
    {
        if (type != typeof(IFormFileCollection))
            return null;

        var files = new FormFileCollection();
        files.AddRange(rows.ToArray().OfType<IFormFile>());
        return files;
    }
}

/// <summary>What MVC was told about messages and nullable references, so that minimal APIs in the same application agree with it.</summary>
internal sealed record HostWording(Messages? Messages, bool RequiresNonNullables);
