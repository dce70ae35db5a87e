using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>A planner that has a log, and knows ASP.NET's own list of files.</summary>
internal class HostPlanner : Planner
{
    // A slip in a row's markup comes once for each row.
    private const int MostAdvised = 10;

    private readonly FormHost _host;

    /// <param name="host">The application.</param>
    /// <param name="wording">MVC's messages and settings, where the application has MVC.</param>
    public HostPlanner(FormHost host, HostWording? wording)
        : base(host.Options)
    {
        _host = host;
        (Messages, RequiresNonNullables) = (wording?.Messages ?? Messages, wording?.RequiresNonNullables ?? true);
    }

    public override void ReportUnbound(Slot root, Prefix prefix, IReadOnlyList<string> names)
    {
        foreach (var name in names.Take(_host.IsDevelopment ? MostAdvised : 0))
        {
            if (NearestPath.To(name, root.Plan, prefix) is { } nearest)
                _host.Logger.Unbound(Log.Quoted(name), Log.Quoted(nearest));
        }
    }

    public override void ReportRefusal(Slot slot, Exception refusal) => _host.Logger.ValueRefused(slot, refusal);

    public override object? CreateList(Type type, ReadOnlySpan<object?> rows)
    {
        if (type != typeof(IFormFileCollection))
            return null;

        var files = new FormFileCollection();
        files.AddRange(rows.ToArray().OfType<IFormFile>());
        return files;
    }

    protected override void Warn(Slot slot, string remedy) => _host.Logger.CannotBind(slot, remedy);
}

/// <summary>What MVC was told about messages and nullable references, so that minimal APIs in the same application agree with it.</summary>
internal sealed record HostWording(Messages? Messages, bool RequiresNonNullables);
