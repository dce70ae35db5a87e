using System.Collections.Concurrent;

namespace SampleWeb;

/// <summary>Keeps saved orders in memory.</summary>
public class OrderStore
{
    private readonly ConcurrentDictionary<int, OrderForm> _orders = new();
    private int _lastId;

    public OrderForm? Find(int id) => _orders.GetValueOrDefault(id);

    public int Save(int? id, OrderForm order)
    {
        foreach (var part in order.Parts)
            (part.AttachmentName, part.Upload) = (part.Upload?.FileName ?? part.AttachmentName, null);
        id ??= Interlocked.Increment(ref _lastId);
        _orders[id.Value] = order;
        return id.Value;
    }
}
