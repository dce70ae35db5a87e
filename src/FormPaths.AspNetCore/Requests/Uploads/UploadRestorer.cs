using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>
/// Puts the files that <c>__Upload</c> stands for among a form's fields, before any binder looks. It blanks each companion that it
/// has dealt with, and the binder makes an error of any other.
/// </summary>
internal sealed class UploadRestorer
{
    private readonly FieldList _fields;
    private readonly Dictionary<string, Input> _inputs = [];
    private readonly List<(int Field, string Name)> _companions = [];

    private UploadRestorer(FieldList fields) => _fields = fields;

    /// <summary>The names of the inputs whose file could not be had, and whether each has a new one.</summary>
    public Dictionary<string, bool> Lost { get; } = [];

    /// <exception cref="FormLimitException">The files are more fields than a form may have.</exception>
    public static ValueTask RestoreAsync(HttpContext context, FieldList fields)
    {
        if (fields.AllText.IndexOf("__Upload"u8) < 0 || context.Features.Get<UploadRestorer>() is not null)
            return default;

        var restorer = new UploadRestorer(fields);
        context.Features.Set(restorer);
        return restorer.RestoreAsync(KeptUploads.Of(context));
    }

    private async ValueTask RestoreAsync(KeptUploads? uploads)
    {
        FindCompanions();
        FindInputs();
        foreach (var (field, name) in _companions)
        {
            if (uploads is not null && await TryRestoreAsync(uploads, field, name))
                _fields[field].Value = default;
            else
                Lost[name] = _inputs[name].HasNewFile;
        }
    }

    private void FindCompanions()
    {
        for (var field = 0; field < _fields.Count; field++)
        {
            if (ReservedNames.Find(_fields.Name(field)) != Reserved.Upload || _fields.Subject(field).Length == 0)
                continue;

            var name = _fields[_fields.Subject(field)].ToText();
            _companions.Add((field, name));
            _inputs.TryAdd(name, new());
        }
    }

    private void FindInputs()
    {
        for (var field = 0; field < _fields.Count; field++)
        {
            if (!_inputs.TryGetValue(_fields.Name(field).ToText(), out var input))
                continue;

            input.HasNewFile |= _fields[field].IsFile;
            if (!_fields[field].IsFile && _fields.Value(field).IsEmpty)
                input.Blank = field;
        }
    }

    private async Task<bool> TryRestoreAsync(KeptUploads uploads, int companion, string name)
    {
        var (input, text) = (_inputs[name], _fields.Value(companion).ToText().Split('|', 2)[0]);
        if (uploads.Redeem(text, name) is not { } token)
            return false;
        if (token.IsSingle && input.HasNewFile)
            return true;
        if (await uploads.OpenAsync(token) is not { } content)
            return false;

        // Beside the blank of its empty input, the file would look like a second row under one key.
        var file = new KeptFile(token, text, name, content);
        if (input.Blank is { } blank)
            _fields.SetFile(blank, token.FileName, file);
        else
            _fields.AddFile(name, token.FileName, file);
        input.Blank = null;
        return true;
    }

    /// <summary>What was posted under one file input's name.</summary>
    private sealed class Input
    {
        public bool HasNewFile { get; set; }

        public int? Blank { get; set; }
    }
}
