using FormPaths;
using Microsoft.EntityFrameworkCore;

namespace SampleWeb;

public static class Attachments
{
    public const int MaxBytes = 1 << 20;

    /// <summary>Always as a download of no particular type, since a visitor's file must not run as a page of this site.</summary>
    public static void MapAttachments(this IEndpointRouteBuilder app) =>
        app.MapGet("/attachments/{partId:int}", async (int partId, OrdersDb db) =>
            await db.Set<Attachment>().FindAsync(partId) is { } file ? Results.File(file.Content, "application/octet-stream", file.FileName) : Results.NotFound());

    /// <summary>Stores each uploaded file on its part. After TryApplyTo, the stored parts stand in the form's order.</summary>
    public static async Task<List<PathChange>> StoreUploadsAsync(this OrdersDb db, OrderForm form, Order order)
    {
        var changes = new List<PathChange>();
        foreach (var (position, upload) in form.Parts.Select(part => part.Upload).Index().Where(each => each.Item is not null))
        {
            using var content = new MemoryStream();
            await upload!.CopyToAsync(content);

            var part = order.Parts[position];
            var stored = await db.Set<Attachment>().SingleOrDefaultAsync(attachment => attachment.PartId == part.Id);
            changes.Add(new(stored is null ? PathChangeKind.Added : PathChangeKind.Changed, FormPath.Create("parts", position, "attachment"), stored?.FileName, upload.FileName));
            part.Attachment = stored ?? new();
            (part.Attachment.FileName, part.Attachment.Content) = (upload.FileName, content.ToArray());
        }

        return changes;
    }
}
