namespace FormPaths.AspNetCore;

/// <summary>A loaded form has no ModelState and no prefix. What the handler added to it gets both from the view that shows it.</summary>
internal static class LoadedErrors
{
    public static void AddTo(ViewState state)
    {
        foreach (var form in state.AllForms.Where(form => form is { IsLoaded: true, Tree.Errors.Any: true }))
        {
            if (Find(state.Places.OfView(), form) is not { } model)
                continue;

            foreach (var error in form.FollowedTree().Errors.All.Where(error => !error.IsDelivered))
            {
                var key = error.Location.Key is "" ? model.Key : PathText.Join(model.Key, error.Location.Key);
                error.IsDelivered = state.View.ModelState.TryAddModelError(key, error.Message);
            }
        }
    }

    private static Place? Find(Place view, BoundForm form)
    {
        var members = view.Plan.Members.Where(member => member.Member!.CanGet && member.DeclaredType.IsInstanceOfType(form.Model));
        return members.Select(view.Member).Prepend(view).FirstOrDefault(place => place.Value is not null && form.Has(place.Value));
    }
}
