using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FormPaths.AspNetCore;

/// <summary>A field's <c>data-val</c> attributes, from MVC's provider and so from the application's own adapters too.</summary>
internal sealed class ClientRules(ViewState state, IServiceProvider services)
{
    private static readonly string[] SiblingAttributes = ["data-val-equalto-other", "data-val-remote-additionalfields"];

    // Null for a member whose rules may differ from row to row.
    private readonly Dictionary<(Slot, bool), AttributeSet?> _shared = [];
    private readonly Dictionary<ModelMetadata, KeyValuePair<string, string>[]?> _stock = new(ReferenceEqualityComparer.Instance);

    private ValidationHtmlAttributeProvider Provider => field ??= services.GetRequiredService<ValidationHtmlAttributeProvider>();

    private CompositeClientModelValidatorProvider Validators =>
        field ??= new(services.GetRequiredService<IOptions<MvcViewOptions>>().Value.ClientModelValidatorProviders);

    /// <summary>The client looks a sibling up by its posted name, as in <c>*.Password</c>.</summary>
    public static void SpellSiblings(IDictionary<string, string> attributes, Place place)
    {
        foreach (var attribute in SiblingAttributes)
        {
            if (attributes.TryGetValue(attribute, out var names) && names is not null)
                attributes[attribute] = string.Join(',', names.Split(',').Select(name => SpellSibling(name, place)));
        }
    }

    public AttributeSet Of(Place place, bool mayBeEmpty)
    {
        if (place.Plan.Kind == PlanKind.Json)
            return AttributeSet.Empty;
        if (_shared.TryGetValue((place.Slot, mayBeEmpty), out var shared))
            return shared ?? Ask(place, mayBeEmpty);

        var rules = Ask(place, mayBeEmpty);
        _shared[(place.Slot, mayBeEmpty)] = AreAllStock(state.MetadataOf(place.Slot)) ? rules : null;
        return rules;
    }

    /// <summary>What MVC's generator would add for a member on every row. Null if that may differ from row to row.</summary>
    public KeyValuePair<string, string>[]? SameOnEveryRow(ModelExplorer member, Place place)
    {
        if (_stock.TryGetValue(member.Metadata, out var known))
            return known;
        if (!AreAllStock(member.Metadata))
            return _stock[member.Metadata] = null;

        var attributes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        Provider.AddValidationAttributes(state.View, member, attributes);
        SpellSiblings(attributes, place);
        return _stock[member.Metadata] = [.. attributes];
    }

    private static string SpellSibling(string name, Place place)
    {
        if (name is not ['*', '.', .. var member] || place.Parent is not { } owner)
            return name;
        return (owner with { Name = "*" }).Step(member)?.Name ?? name;
    }

    private AttributeSet Ask(Place place, bool mayBeEmpty)
    {
        var attributes = new AttributeDictionary();
        Provider.AddValidationAttributes(state.View, new(state.Mvc.Metadata, state.MetadataOf(place.Slot), place.Value), attributes!);
        SpellSiblings(attributes!, place);
        if (mayBeEmpty && !place.Slot.OwnAttributes.Has<RequiredAttribute>())
            attributes.Remove("data-val-required");
        return new(attributes!, state.Encoder);
    }

    // An adapter of the application's may look at the view's prefix or model. MVC's own look only at the member.
    private bool AreAllStock(ModelMetadata metadata) =>
        Provider.GetType() == typeof(DefaultValidationHtmlAttributeProvider)
        && services.GetRequiredService<ClientValidatorCache>().GetValidators(metadata, Validators).All(MvcHost.IsStock);
}
