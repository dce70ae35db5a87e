namespace FormPaths.AspNetCore;

/// <summary>Opens and closes what goes around neighbouring members: their group's fieldset, and a grid for plain fields.</summary>
internal struct EditorSections(Html html, EditorSettings settings)
{
    private string? _group;
    private bool _isInGrid;

    /// <summary>Comes before each member, and with no group and no field after the last.</summary>
    public void Enter(string? group, bool isField)
    {
        var changesGroup = group != _group;
        if (_isInGrid && (changesGroup || !isField))
        {
            html.Close("div");
            _isInGrid = false;
        }

        if (changesGroup)
            ChangeGroup(group);
        if (isField && !_isInGrid)
            html.Open("div", settings.Classes.Fields);
        _isInGrid = isField;
    }

    private void ChangeGroup(string? group)
    {
        if (_group is not null)
            html.Close("fieldset");
        if (group is not null)
            html.Open("fieldset", settings.Classes.Fieldset).Open("legend", settings.Classes.Legend).Text(group).Close("legend");
        _group = group;
    }
}
