using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;
using static FormPaths.Tests.Posting;

namespace FormPaths.Tests;

/// <summary>A stored row has a <c>Kept</c> that no post mentions, by which it is told from a new one.</summary>
public class KeyConventionTests
{
    [Theory]
    [InlineData("rows[0].toolId=2&rows[0].name=x", "{toolId:2,name:x,kept:2}")]
    [InlineData("__Id=2|rows[0].toolId&rows[0].name=x", "{toolId:2,name:x,kept:2}")]
    [InlineData("rows[0].toolId=9", "{toolId:9}")]
    [InlineData("__Id=9|rows[0].toolId&rows[0].name=x", "{name:x}")]
    [InlineData("rows[0].toolId=0&rows[1].toolId=0&rows[2].toolId=1", "{},{},{toolId:1,kept:1}")]
    [InlineData("rows[0].toolId=1&rows[1].toolId=1", "{toolId:1,kept:1},{toolId:1}")]
    [InlineData("rows[0].name=x&rows[1].name=y", "{name:x},{name:y}")]
    public void A_member_named_for_its_type_matches_rows_and_is_otherwise_data(string post, string expected) =>
        Assert.Equal(expected, Saved<Tool, Tool>(post, new() { ToolId = 1, Kept = 1 }, new() { ToolId = 2, Kept = 2 }));

    [Fact]
    public void The_base_type_s_name_comes_first() => Assert.Equal(
        "{drillId:4,toolId:1,kept:1}",
        Saved<Drill, Drill>("rows[0].toolId=1&rows[0].drillId=4", new Drill { ToolId = 1, Kept = 1 }));

    [Fact]
    public void Beside_a_real_key_the_name_is_no_key() =>
        Assert.Equal("{topicId:1,name:x}", Saved<TopicForm, Topic>("rows[0].topicId=1&rows[0].name=x", new Topic { Id = 3, TopicId = 1 }));

    [Fact]
    public void The_root_and_a_nested_object_take_the_member_as_any_other()
    {
        var spare = new Tool { ToolId = 1, Kept = 1 };
        var stored = new Drill { ToolId = 1, Spare = spare };
        Save<Drill>("toolId=2&spare.toolId=0", stored);
        Assert.Equal((2, 0, spare), (stored.ToolId, spare.ToolId, stored.Spare));
    }

    [Fact]
    public void A_key_that_does_not_bind_leaves_the_rows_without_one() =>
        Assert.Equal("{name:x}", Saved<ClosedToolForm, Tool>("rows[0].name=x", new Tool { ToolId = 1, Kept = 1 }));

    [Theory]
    [InlineData("rows[0].number=1&rows[1].number=0", "{crateId:7,number:1,kept:2},{crateId:7,kept:1}")]
    [InlineData("__Id=7|rows[0].crateId&rows[0].number=0", "{crateId:7,kept:1}")]
    [InlineData("rows[0].number=5&__Id=7|rows[1].crateId&__Id=1|rows[1].number", "{number:5},{crateId:7,number:1,kept:2}")]
    [InlineData("rows[0].crateId=8&rows[0].number=1", "{crateId:8,number:1}")]
    [InlineData("rows[0].crateId=7", "{crateId:7}")]
    public void A_declared_key_matches_on_the_parts_that_came_if_they_tell_the_rows_apart(string post, string expected) =>
        Assert.Equal(expected, Saved<Bay, Bay>(post, Bays()));

    [Fact]
    public void A_view_model_may_have_only_some_parts() =>
        Assert.Equal("{crateId:7,number:1,kept:2}", Saved<BayForm, Bay>("rows[0].number=1", Bays()));

    [Fact]
    public void A_row_that_the_handler_added_does_not_widen_the_key()
    {
        var stored = new Holder<Bay> { Rows = [.. Bays()] };
        var form = Bind<Holder<Bay>>("rows[0].number=1");
        form.Model.Rows.Add(new() { Number = 2 });
        Assert.True(form.TryApplyTo(stored, out _));
        Assert.Equal([2, 0], stored.Rows.Select(bay => bay.Kept));
    }

    [Theory]
    [InlineData("rows[0].crateId=7&__List=rows[0].bays&rows[1].crateId=8&rows[1].bays[0].number=1")]
    [InlineData("rows[0].crateId=7&__List=rows[0].bays&rows[1].crateId=8&rows[1].bays[0].number=1&__Id=7|rows[1].bays[0].crateId")]
    public void A_row_whose_key_includes_its_parent_is_new_under_another(string post) => Assert.Equal(
        "{crateId:7},{crateId:8,bays:[{number:1}]}",
        Saved<Crate, Crate>(post, new() { CrateId = 7, Bays = [.. Bays()] }, new() { CrateId = 8 }));

    [Fact]
    public void A_key_that_includes_the_position_is_not_matched_on() =>
        Assert.Equal("{crateId:7,name:x}", Saved<Tier, Tier>("rows[0].crateId=7&rows[0].name=x", new Tier { CrateId = 7, Kept = 1 }));

    private static Bay[] Bays() => [new() { CrateId = 7, Number = 0, Kept = 1 }, new() { CrateId = 7, Number = 1, Kept = 2 }];

    private static string Saved<TForm, TRow>(string post, params TRow[] rows)
    {
        var stored = new Holder<TRow> { Rows = [.. rows] };
        Save<Holder<TForm>>(post, stored);
        return Describe.Briefly(stored.Rows)[1..^1];
    }

    public record TopicForm(int TopicId, string? Name);

    public record BayForm(int Number);

    public class Holder<T>
    {
        public List<T> Rows { get; set; } = [];
    }

    public class Tool
    {
        public int ToolId { get; set; }
        public string? Name { get; set; }
        public int Kept { get; set; }
    }

    public class Drill : Tool
    {
        public int DrillId { get; set; }
        public Tool? Spare { get; set; }
    }

    public class ClosedToolForm
    {
        [Editable(false)] public int ToolId { get; set; }
        public string? Name { get; set; }
    }

    public class Topic
    {
        public int Id { get; set; }
        public int TopicId { get; set; }
        public string? Name { get; set; }
    }

    public class Crate
    {
        public int CrateId { get; set; }
        public List<Bay> Bays { get; set; } = [];
    }

    [PrimaryKey(nameof(CrateId), nameof(Number))]
    public class Bay
    {
        public int CrateId { get; set; }
        public int Number { get; set; }
        public int Kept { get; set; }
    }

    [PrimaryKey(nameof(CrateId), nameof(Level))]
    public class Tier
    {
        public int CrateId { get; set; }
        [RowPosition] public int Level { get; set; }
        public string? Name { get; set; }
        public int Kept { get; set; }
    }
}
