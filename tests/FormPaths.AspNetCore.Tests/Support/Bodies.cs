using System.Text;

namespace FormPaths.AspNetCore.Tests;

public static class Bodies
{
    public static HttpContent UrlEncoded(string fields) => new FormUrlEncodedContent(Describe.Fields(fields));

    /// <summary>Written as a browser writes it. A value such as <c>@a.png</c> is a file of that name, holding its name in capitals.</summary>
    public static HttpContent Multipart(string fields)
    {
        var body = new StringBuilder();
        foreach (var (name, value) in Describe.Fields(fields))
        {
            var (file, content) = value is ['@', .. var fileName] ? ($"; filename=\"{fileName}\"", fileName.ToUpperInvariant()) : ("", value);
            body.Append("--edge\r\nContent-Disposition: form-data; name=\"" + name.Replace("\"", "%22") + $"\"{file}\r\n\r\n{content}\r\n");
        }

        return Raw(Encoding.UTF8.GetBytes(body + "--edge--\r\n"), "multipart/form-data; boundary=edge");
    }

    public static HttpContent Raw(byte[] bytes, string contentType)
    {
        var content = new ByteArrayContent(bytes);
        content.Headers.TryAddWithoutValidation("Content-Type", contentType);
        return content;
    }

    public static string Rows(int count, string field = "from=a") => string.Concat(Enumerable.Range(0, count).Select(row => $"legs[{row}].{field}&"));
}
