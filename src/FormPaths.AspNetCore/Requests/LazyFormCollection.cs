using System.Collections;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;

namespace FormPaths.AspNetCore;

/// <summary><c>Request.Form</c> over the fields that FormPaths read. It makes no strings until more than the antiforgery token is wanted.</summary>
internal sealed class LazyFormCollection(PostedForm owner, FieldList fields, string antiforgeryField) : IFormCollection
{
    private readonly Lock _lock = new();
    private FormCollection? _form;
    private int _borrowers;
    private bool _isClosed;

    public int Count => Form.Count;

    public ICollection<string> Keys => Form.Keys;

    public IFormFileCollection Files => Form.Files;

    private FormCollection Form
    {
        get
        {
            lock (_lock)
            {
                if (_form is null && !_isClosed && owner.IsPastFrameworkLimit)
                    throw owner.FrameworkLimitError();
                ObjectDisposedException.ThrowIf(_form is null && _isClosed && !fields.TryKeep(), this);
                return _form ??= ToCollection(fields);
            }
        }
    }

    public StringValues this[string key]
    {
        get
        {
            lock (_lock)
            {
                if (_form is not null || _isClosed || key != antiforgeryField)
                    return Form[key];

                _borrowers--;
                return Find(fields, key);
            }
        }
    }

    public static FormCollection ToCollection(FieldList fields)
    {
        var (values, files) = (default(KeyValueAccumulator), new FormFileCollection());
        for (var index = 0; index < fields.Count; index++)
        {
            if (fields[index].IsFile)
                files.Add((IFormFile)fields.File(index));
            else
                values.Append(fields.Name(index).ToText(), fields.Value(index).ToText());
        }

        return new(values.GetResults(), files);
    }

    /// <summary>The values of one name, by a pass over all fields.</summary>
    public static StringValues Find(FieldList fields, string name)
    {
        List<string>? values = null;
        for (var index = 0; index < fields.Count; index++)
        {
            if (fields.Name(index).Spells(name) && !fields[index].IsFile)
                (values ??= []).Add(fields.Value(index).ToText());
        }

        return values?.ToArray();
    }

    public LazyFormCollection Lend()
    {
        lock (_lock)
            _borrowers++;
        return this;
    }

    /// <summary>Ends the request. False if someone other than antiforgery took the collection, and may yet read the fields.</summary>
    public bool Close()
    {
        lock (_lock)
        {
            _isClosed = true;
            return _borrowers <= 0 || _form is not null;
        }
    }

    public bool ContainsKey(string key) => Form.ContainsKey(key);

    public bool TryGetValue(string key, out StringValues value) => Form.TryGetValue(key, out value);

    public IEnumerator<KeyValuePair<string, StringValues>> GetEnumerator() => ((IFormCollection)Form).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
