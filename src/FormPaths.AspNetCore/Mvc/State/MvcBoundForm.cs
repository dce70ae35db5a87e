using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>A form under MVC. Its errors are read from ModelState, because validators and the handler add theirs there.</summary>
internal sealed class MvcBoundForm(FormTree tree, object? model, ModelStateDictionary modelState) : BoundForm(tree, model)
{
    // RemoveRow and its kin are given nothing but the ModelState.
    private static readonly ConditionalWeakTable<ModelStateDictionary, BoundForms> ByState = [];

    private HashSet<ModelError>? _errorsOfPost;
    private bool _hasFilledModelState;

    public ModelStateDictionary ModelState => modelState;

    /// <summary>Null for a form that MVC only shows.</summary>
    public MvcValidation? Validation { get; init; }

    public ErrorLedger Ledger { get; } = new(modelState, tree.Setup.Prefix.KeyName);

    public override bool IsValid => Tree.Command is null && !HasErrors;

    private bool HasErrors => MayHaveErrors && (Errors.Count > 0 || IsHeldInvalid);

    public override bool MayHaveErrors => modelState.ErrorCount > 0 || Tree.Command is not null || HasLostErrors;

    public override IReadOnlyList<FormError> Errors => MayHaveErrors ? ReadErrors() : [];

    public override bool HasToForget => true;

    protected override bool IsFull => modelState.HasReachedMaxErrors || (_hasFilledModelState && ErrorLimit.WasPassed(modelState));

    /// <summary>Errors went with a removed row. They may have kept other rules from running, so the form stays invalid.</summary>
    private bool HasLostErrors { get => field && modelState.ContainsKey(ReservedNames.List); set; }

    private int MostErrors => Math.Max(Tree.Planner.Options.MaxErrors, 2);

    private bool IsHeldInvalid => IsFull || HasLostErrors;

    public static IEnumerable<MvcBoundForm> Of(ModelStateDictionary modelState) => ByState.TryGetValue(modelState, out var forms)
        ? forms.All.OfType<MvcBoundForm>().Where(form => form.ModelState == modelState)
        : [];

    public void AddTo(BoundForms forms, bool ownsFields)
    {
        forms.Add(this, ownsFields);
        ByState.TryAdd(modelState, forms);
    }

    /// <summary>Notes which errors name rows as they were posted. Those that a handler adds later name them as they are by then.</summary>
    public void NoteErrorsOfPost()
    {
        if (modelState.ErrorCount > 0)
            _errorsOfPost = [.. modelState.Values.SelectMany(entry => entry.Errors)];
    }

    public bool IsOfPost(ModelError error) => _errorsOfPost?.Contains(error) == true;

    public override void MoveRows(RowMove move)
    {
        var errors = modelState.ErrorCount;
        base.MoveRows(move);
        StateRows.Renumber(modelState, move.List.Key, move.NewPosition, _errorsOfPost ??= [], move.Origins.Length);
        if (modelState.ErrorCount >= errors)
            return;

        HasLostErrors = true;
        ModelStateWriter.HoldInvalid(modelState, ReservedNames.List);
    }

    /// <summary>For a move that ModelState has made already.</summary>
    public void NoteMove(int list, List<object?> rows, int[] origins)
    {
        base.MoveRows(Tree.Follower.Move(list, rows, origins));
        NoteErrorsOfPost();
    }

    /// <summary>Moves errors that validation gave a name of its own to their fields' keys, where a page looks for them.</summary>
    public void JoinErrorsToFields()
    {
        foreach (var (key, entry) in modelState.Where(entry => entry.Value!.Errors.Count > 0).ToList())
        {
            if (Locate(key) is not { Plan: not null } place || place.Key.Equals(key, StringComparison.OrdinalIgnoreCase))
                continue;

            var errors = entry!.Errors.ToList();
            modelState.Remove(key);
            StateRows.Restore(modelState, errors.ConvertAll(error => (place.Key, error)));
        }
    }

    /// <summary>The place that a ModelState key stands for, or null if it belongs to another model.</summary>
    public Location? Locate(string key)
    {
        var (root, prefix) = (Location.Of(KeptTree, 0), Tree.Setup.Prefix.KeyName);
        if (!ModelStateDictionary.StartsWithPrefix(prefix, key))
            return null;

        var isOthers = prefix is "" && key is not "" && PathScanner.Next(key.AsSpan(), 0) is { Style: TokenStyle.Dotted } first
            && root.Plan?.FindMember(PathText.Content(key, first)) is null;
        return isOthers ? null : root.Follow(key[prefix.Length..].TrimStart('.'));
    }

    /// <summary>An error about a name that led nowhere has that name, which no key can give back.</summary>
    public FormError ToError(Location place, string message) =>
        (Tree.Errors.All.FirstOrDefault(error => error.Message == message && error.Location.Path == place.Path)?.Location ?? place).ToError(message);

    /// <summary>
    /// A lock may withdraw the errors that have filled ModelState. What other parameters and filters find meanwhile must not be lost.
    /// </summary>
    /// <returns>Whether this form has filled it.</returns>
    public bool LeaveRoom()
    {
        if (modelState.ErrorCount < modelState.MaxAllowedErrors - 1 || Validation is not { OwnsErrorLimit: true })
            return false;

        _hasFilledModelState = ErrorLimit.WasPassed(modelState);
        if (_hasFilledModelState)
            modelState.MaxAllowedErrors += MostErrors;
        return _hasFilledModelState;
    }

    public override void AddError(Location place, string message, ErrorKind kind)
    {
        if (!TryDeliver(place, message, kind))
            base.AddError(place, message, kind);
    }

    public override FormTree BeginAmendment()
    {
        if (Ledger.IsOpen)
            Ledger.CloseBy(modelState.ErrorCount > 0 && !Tree.SkipsRules ? Validation!.TryRoot(this) : new());
        return base.BeginAmendment();
    }

    public override void Forget(Location place)
    {
        base.Forget(place);
        Ledger.Forget(place.Key);

        // ModelState ignores letter case, so it has also forgotten what was said of a dictionary's key that differs only in that.
        foreach (var error in Tree.Errors.All.Where(error => error.Kind == ErrorKind.Input))
            error.IsDelivered &= !ModelStateDictionary.StartsWithPrefix(place.Key, error.Location.Key);
    }

    public override void Withdraw(IReadOnlySet<(int Node, string Message)> messages)
    {
        base.Withdraw(messages);
        foreach (var (node, message) in messages)
            Ledger.Withdraw(Location.Of(Tree, node).Key, message);
    }

    public override void ValidateAnew()
    {
        base.ValidateAnew();
        Ledger.RemoveRules(key => Locate(key) is not null || !IsParameter(key));
        if (HasLostErrors)
            modelState.Remove(ReservedNames.List);
        if (ErrorLimit.WasPassed(modelState))
            CountAnew();

        foreach (var error in Tree.Errors.All.Where(error => !error.IsDelivered))
            error.IsDelivered = TryDeliver(error.Location, error.Message, error.Kind);
        if (!Tree.SkipsRules)
            Ledger.Record(() => Validation?.Run(this));
        LeaveRoom();
        NoteErrorsOfPost();
    }

    private void CountAnew()
    {
        ErrorLimit.Reset(modelState);
        _hasFilledModelState = false;
        if (Validation is { OwnsErrorLimit: true })
            modelState.MaxAllowedErrors = MostErrors + modelState.Sum(entry => ErrorsOfOthers(entry.Key, entry.Value!));
    }

    private int ErrorsOfOthers(string key, ModelStateEntry entry) => entry.Errors.Count > 0 && Locate(key) is null ? entry.Errors.Count : 0;

    private bool TryDeliver(Location place, string message, ErrorKind kind)
    {
        if (IsFull || !modelState.TryAddModelError(place.Key, message))
            return false;

        var error = modelState[place.Key]!.Errors[^1];
        (_errorsOfPost ??= []).Add(error);
        if (kind == ErrorKind.Input)
            Ledger.NoteInput(error);
        return true;
    }

    private bool IsParameter(string key) =>
        Array.Exists(Tree.Setup.Others, other => ModelStateDictionary.StartsWithPrefix(other.KeyName, key));

    // A rule may give its error a name that no member has. With no prefix, only its origin then shows whose it is.
    private Location? PlaceOfRule(string key, ModelError error) =>
        Ledger.IsOfRules(error) && !IsParameter(key) ? Location.Of(Tree, FormTree.Root).Follow(key) : null;

    private List<FormError> ReadErrors()
    {
        var refused = FollowedTree().Messages.Refused;
        return
        [
            .. from entry in modelState
               where entry.Value.Errors.Count > 0
               let member = Locate(entry.Key)
               from error in entry.Value.Errors
               let place = member ?? PlaceOfRule(entry.Key, error)
               where place is not null
               select ToError(place, error.ErrorMessage is "" ? refused : error.ErrorMessage),
        ];
    }
}
