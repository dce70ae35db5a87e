using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Primitives;

namespace FormPaths.AspNetCore.Tests;

/// <summary>Stored objects under <c>TryUpdateModelAsync</c>, on a controller that is built by hand as a unit test builds it.</summary>
public sealed class UpdatingTests : IDisposable
{
    private readonly ServiceProvider _services = new ServiceCollection().AddLogging().AddControllers().Services.AddFormPaths().BuildServiceProvider();
    private readonly Site _site = new();
    private readonly Sites _controller;

    public UpdatingTests() =>
        _controller = new() { ControllerContext = new() { HttpContext = new DefaultHttpContext { RequestServices = _services } } };

    [Fact]
    public async Task An_immutable_child_is_made_again_with_its_other_values()
    {
        var old = _site.Place;
        Assert.True(await UpdateAsync("Place.Town=Bodø&Place.Geo.Latitude=67&Place.Note=new"));
        Assert.Equal(("Quay", "Bodø", "Quay, Bodø", "new"), (_site.Place.Street, _site.Place.Town, _site.Place.Label, _site.Place.Note));
        Assert.Equal((67, 10), (_site.Place.Geo.Latitude, _site.Place.Geo.Longitude));
        Assert.Equal((old.Id, 3, "a"), (_site.Place.Id, _site.Place.Visits, _site.Place.Tags.Single()));
        Assert.Equal(["visited"], _site.Place.Log);
        Assert.Equal(("Oslo", 59), (old.Town, old.Geo.Latitude));
    }

    [Fact]
    public async Task A_child_whose_values_are_only_echoed_stays_the_same_object()
    {
        var old = _site.Place;
        Assert.True(await UpdateAsync("Place.Town=Oslo&Place.Geo.Latitude=59&Place.Note=new&Place.Visits=9"));
        Assert.Same(old, _site.Place);
        Assert.Equal(("new", 3), (old.Note, old.Visits));
    }

    [Fact]
    public async Task A_value_that_the_constructor_refuses_is_an_error_and_changes_nothing()
    {
        Assert.False(await UpdateAsync("Place.Geo.Latitude=91"));
        Assert.Equal(59, _site.Place.Geo.Latitude);
        Assert.Single(_controller.ModelState["Place.Geo"]!.Errors);
    }

    [Fact]
    public async Task A_struct_keeps_what_was_not_posted_and_a_record_is_made_anew_as_in_mvc()
    {
        Assert.True(await UpdateAsync("Rent.Amount=5&Owner.Age=40"));
        Assert.Equal((new Money(5, "NOK"), new Owner(null, 40)), (_site.Rent, _site.Owner));
    }

    [Fact]
    public async Task What_cannot_be_changed_is_passed_over()
    {
        Assert.True(await UpdateAsync("Number=8&Fixed.Latitude=1&Frozen[0]=x&Name=b"));
        Assert.Equal((7, 2, "f", "b"), (_site.Number, _site.Fixed.Latitude, _site.Frozen.Single(), _site.Name));
    }

    [Fact]
    public async Task A_member_s_own_binder_runs_with_no_action_and_sees_the_stored_value()
    {
        Assert.True(await UpdateAsync("Log=b"));
        Assert.Equal(["a", "b"], _site.Log);
    }

    [Fact]
    public async Task A_set_behind_another_type_reports_the_row_that_it_drops() =>
        Assert.False(await UpdateAsync("Owners[0].Name=a&Owners[1].Name=a"));

    [Fact]
    public async Task A_list_with_a_default_stays_unset_outside_an_action()
    {
        var info = typeof(Sites).GetMethod(nameof(Sites.Find), BindingFlags.Static | BindingFlags.Public)!.GetParameters()[0];
        var metadata = ((ModelMetadataProvider)_services.GetRequiredService<IModelMetadataProvider>()).GetMetadataForParameter(info);
        var binder = _services.GetRequiredService<IModelBinderFactory>().CreateBinder(new() { Metadata = metadata });
        var parameter = new ParameterDescriptor { Name = info.Name!, ParameterType = info.ParameterType };
        var result = await _services.GetRequiredService<ParameterBinder>()
            .BindModelAsync(_controller.ControllerContext, binder, new CompositeValueProvider(), parameter, metadata, value: null);
        Assert.False(result.IsModelSet);
    }

    public void Dispose() => _services.Dispose();

    private Task<bool> UpdateAsync(string post)
    {
        var form = new FormCollection(Describe.Fields(post).ToDictionary(field => field.Key, field => new StringValues(field.Value)));
        return _controller.TryUpdateModelAsync(_site, "", new FormValueProvider(BindingSource.Form, form, CultureInfo.InvariantCulture));
    }

    public class Site(int number = 7)
    {
        public int Number { get; } = number;
        public string? Name { get; set; }
        public Place Place { get; set; } = new Place("Quay", "Oslo", new(59, 10)) { Note = "old", Tags = { "a" } }.Visited(3);
        public Geo Fixed { get; } = new(2, 3);
        public Money Rent { get; set; } = new(1, "NOK");
        public Owner Owner { get; set; } = new("Ada", 30);
        public ICollection<Owner> Owners { get; set; } = new HashSet<Owner>();
        public ImmutableList<string> Frozen { get; } = ["f"];
        [ModelBinder<Applications.AppendingBinder>] public List<string> Log { get; set; } = ["a"];
    }

    public class Place(string street, string town, Geo geo)
    {
        private readonly List<string> _log = [];

        public IReadOnlyList<string> Log => _log.AsReadOnly();
        public Guid Id { get; } = Guid.NewGuid();
        public string Street { get; } = street;
        public string Town { get; } = town;
        public Geo Geo { get; } = geo;
        public string Label { get; } = $"{street}, {town}";
        public string? Note { get; set; }
        public int Visits { get; private set; }
        public List<string> Tags { get; } = [];

        public Place Visited(int times)
        {
            Visits += times;
            _log.Add("visited");
            return this;
        }
    }

    public class Geo(int latitude, int longitude)
    {
        public int Latitude { get; } = latitude <= 90 ? latitude : throw new ArgumentOutOfRangeException(nameof(latitude));
        public int Longitude { get; } = longitude;
    }

    public readonly record struct Money(int Amount, string Currency);

    public record Owner(string? Name, int Age);

    private sealed class Sites : ControllerBase
    {
        public static int Find(List<int>? ids = null) => ids?.Count ?? 0;
    }
}
