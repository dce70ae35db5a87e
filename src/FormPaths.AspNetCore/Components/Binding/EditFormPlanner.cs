using System.Runtime.CompilerServices;
using System.Runtime.Serialization;

namespace FormPaths.AspNetCore;

/// <summary>Plans a type as the framework's mapper sees it, for the forms that were written against that.</summary>
internal sealed class EditFormPlanner(FormHost host, HostWording? wording) : HostPlanner(host, wording)
{
    protected override void Configure(Slot slot)
    {
        // To the framework's mapper, MVC's names and sources mean nothing.
        var contract = slot.OwnAttributes.Find<DataMemberAttribute>();
        slot.Rename = contract?.Name;
        slot.Binds &= !slot.OwnAttributes.Has<IgnoreDataMemberAttribute>();
        slot.IsBindRequired |= contract is { Name: not null, IsRequired: true } || slot.OwnAttributes.Has<RequiredMemberAttribute>();
        slot.KeepsBlank = true;
        slot.IsUntickedIfAbsent = true;
    }
}
