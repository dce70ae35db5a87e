using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>ModelState for an automatic 400, whose client still has its own keys and spelling.</summary>
internal static class PostedErrors
{
    /// <summary>The same action with its entries under the posted names.</summary>
    public static ActionContext In(ActionContext context)
    {
        if (FormsByPrefix.Of(context.HttpContext, context.ModelState) is not { } forms)
            return context;

        var posted = new ModelStateDictionary(int.MaxValue);
        foreach (var (key, entry) in context.ModelState)
        {
            var (form, place) = forms.Above(key).Select(form => (form, place: form.Locate(key))).FirstOrDefault(found => found.place is not null);
            var isRenamed = place is not null && !KeepsKey(key, place);
            var names = entry!.Errors.Select(error => isRenamed ? Fitting(form.ToError(place!, error.ErrorMessage).PostedName, key) : key).ToList();
            foreach (var name in names.DefaultIfEmpty(isRenamed ? Fitting(place!.PostedName, key) : key).Distinct())
                PostedModelState.CopyText(entry, posted, name);
            foreach (var (error, name) in entry.Errors.Zip(names))
                PostedModelState.Add(posted, name, error);
        }

        return PostedModelState.Replace(context, posted);
    }

    private static string Fitting(string name, string key) => Location.FitsModelState(name) ? name : key;

    // A name that the application chose for an error stays, and so does MVC's where the post shows no spelling of its own.
    private static bool KeepsKey(string key, Location place)
    {
        var isAsPosted = place.PostedName.Equals(place.Key, StringComparison.OrdinalIgnoreCase);
        if (key != place.Key)
            return isAsPosted || !key.Equals(place.Key, StringComparison.OrdinalIgnoreCase);

        var hasOwnName = place.Node != FormTree.None && !place.Tree[place.Node].Is(NodeFlags.Absent);
        var isUnspelled = !hasOwnName && place.Spelling is null;
        return isAsPosted && isUnspelled && !place.Tree.Errors.All.Any(error => IsStray(error.Location, place));
    }

    // An error about a name that led nowhere is kept on the member that it started with.
    private static bool IsStray(Location error, Location place) => error.Path == place.Path && error.PostedName != place.PostedName;
}
