using System.Collections;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace FormPaths.AspNetCore;

/// <summary>The form as antiforgery gets it. That wants one field, so no other becomes a string unless it is asked for.</summary>
internal sealed class TokenFirstForm(PostedForm owner, string tokenName, StringValues token) : IFormCollection
{
    public int Count => Form.Count;

    public ICollection<string> Keys => Form.Keys;

    public IFormFileCollection Files => Form.Files;

    private FormCollection Form => owner.CollectionWithinLimit();

    public StringValues this[string key] => key == tokenName ? token : Form[key];

    public bool ContainsKey(string key) => Form.ContainsKey(key);

    public bool TryGetValue(string key, out StringValues value) => Form.TryGetValue(key, out value);

    public IEnumerator<KeyValuePair<string, StringValues>> GetEnumerator() => ((IFormCollection)Form).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
