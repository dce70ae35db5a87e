using static FormPaths.Tests.Posting;

namespace FormPaths.Tests;

/// <summary>Rows that one parent gives up and another takes.</summary>
public class MoveTests
{
    private const string Lanes = "lanes[0].id=1&lanes[1].id=2";
    private const string FirstKeepsOne = "lanes[0].cards[0].id=11";

    private readonly Board _board = new()
    {
        Lanes = [new() { Id = 1, Cards = { Stored(10, 0), Stored(11, 1) } }, new() { Id = 2, IsStored = true }],
    };

    [Theory]
    [InlineData("lanes[0].id=1&lanes[0].cards[0].id=11&lanes[1].id=2&lanes[1].cards[0].id=10", 1)]
    [InlineData("lanes[1].id=1&lanes[1].cards[0].id=11&lanes[0].id=2&lanes[0].cards[0].id=10", 0)]
    [InlineData("lanes[0].id=1&lanes[0].cards[0].id=11&lanes[1].id=2&__Id=10|lanes[1].cards[0].id", 1)]
    [InlineData("lanes[1].id=1&lanes[1].cards[0].id=11&lanes[0].cards[0].id=10", 0)]
    [InlineData("lanes[0].id=2&lanes[0].cards[0].id=10", 0)]
    [InlineData("lanes[0].cards.index=0&__Id=10|lanes[0].cards[0].id", 0)]
    public void The_stored_instance_moves_as_it_is_and_leaves_its_old_list(string post, int taker)
    {
        var giver = _board.Lanes[0];
        var card = giver.Cards[0];
        var before = Describe.Fully(card);
        Save<Board>(post, _board);
        Assert.Same(card, Assert.Single(_board.Lanes[taker].Cards));
        Assert.Equal(before, Describe.Fully(card));
        Assert.Equal(11, Assert.Single(giver.Cards).Id);
    }

    [Theory]
    [InlineData("lanes[0].id=2&lanes[1].id=1&lanes[1].cards[0].id=11", "Removed lanes[1].cards[0]|Moved lanes[0]", "")]
    [InlineData("lanes[0].id=2", "Removed lanes[0].cards[0]|Removed lanes[0]", "")]
    [InlineData("lanes[1].id=1&lanes[1].cards[0].id=11", "Removed lanes[1].cards[0]|Removed lanes[1]", "Added lanes[0]|")]
    public void A_move_is_a_removal_of_what_was_stored_an_addition_and_its_edits(string lanes, string after, string before)
    {
        var card = _board.Lanes[0].Cards[0];
        var changes = Save<Board>($"{lanes}&lanes[0].cards[2].id=10&lanes[0].cards[2].text=new&lanes[0].cards[1].text=b", _board);
        var added = before is "" ? "Added lanes[0].cards[0]|" : before;
        Assert.Equal($"{added}Added lanes[0].cards[1]|Changed lanes[0].cards[1].text|{after}", Outline(changes));
        Assert.Contains("text:old", Describe.Briefly(changes.First(change => change.Kind == PathChangeKind.Removed).Before));
        Assert.Equal(("new", 1), (card.Text, card.Position));
    }

    [Fact]
    public void A_row_that_its_taker_has_numbered_is_still_reported_where_it_was()
    {
        var taker = "lanes[0].id=2&lanes[0].cards[0].text=a&lanes[0].cards[1].text=b&lanes[0].cards[2].id=10";
        Assert.Contains("Removed lanes[1].cards[0]", Outline(Save<Board>($"{taker}&lanes[1].id=1&lanes[1].cards[0].id=11", _board)));
    }

    [Theory]
    [InlineData(Lanes + "&lanes[1].cards[0].id=10", "lanes[1].cards[0]")]
    [InlineData(Lanes + "&lanes[0].cards[0].id=10&lanes[1].cards[0].id=10", "lanes[1].cards[0]")]
    [InlineData(Lanes + "&" + FirstKeepsOne + "&lanes[1].archive[0].id=10", "lanes[1].archive[0]")]
    [InlineData(Lanes + "&" + FirstKeepsOne + "&lanes[1].cards[0].id=10&lanes[2].cards[0].id=10", "lanes[2].cards[0]")]
    [InlineData("lanes[0].id=2&__Id=10|lanes[0].cards[0].id&__Id=10|lanes[0].cards[1].id", "lanes[0].cards[1]")]
    public void A_row_that_is_not_given_up_or_is_taken_twice_is_an_error(string post, string path) =>
        Assert.Equal(path, Refuse<Board>(post, _board).Path);

    [Fact]
    public void A_carried_id_of_a_row_that_stays_makes_a_new_row()
    {
        Save<Board>($"{Lanes}&__Id=10|lanes[1].cards[0].id&lanes[1].cards[0].text=copy", _board);
        Assert.Equal((2, 0), (_board.Lanes[0].Cards.Count, _board.Lanes[1].Cards[0].Id));
    }

    [Fact]
    public void An_id_that_a_list_outside_the_post_also_has_is_foreign()
    {
        _board.Lanes.Add(new() { Id = 3, Cards = { Stored(10, 0) } });
        Assert.Equal("lanes[1].cards[0]", Refuse<Board>($"{Lanes}&{FirstKeepsOne}&lanes[1].cards[0].id=10&lanes[2].id=3", _board).Path);
    }

    [Theory]
    [InlineData("lanes[1].id=99")]
    [InlineData("lanes[1].id=2&lanes[1].limit=-1")]
    public void A_later_error_leaves_a_row_untouched_that_a_new_parent_took(string fault) =>
        Refuse<Board>($"lanes[0].cards[0].text=a&lanes[0].cards[1].id=10&lanes[0].cards[1].text=new&{fault}", _board);

    [Fact]
    public void A_new_parent_sees_a_stored_row_only_once_the_form_is_known_to_be_good()
    {
        var card = Stored(10, 0);
        var stored = new Wall<Pile> { Groups = [new([card])] };
        var first = card.Adoptions;
        Refuse<Wall<Group>>("groups[0].cards[0].id=10&groups[1].cards[0].id=99", stored);

        Save<Wall<Group>>("groups[0].cards[0].text=a&groups[1].cards[0].id=10", stored);
        Assert.Same(card, stored.Groups[1].Cards[0]);
        Assert.Equal(first + 1, card.Adoptions);
    }

    [Fact]
    public void Parents_with_no_id_are_replaced_and_hand_their_rows_on()
    {
        Card[] cards = [Stored(10, 0), Stored(11, 0)];
        var stored = new Wall<Group> { Groups = [new() { Cards = [cards[0]] }, new() { Cards = [cards[1]] }] };
        List<Group> old = [.. stored.Groups];
        Assert.Empty(Save<Wall<Group>>("groups[0].cards[0].id=10&groups[1].cards[0].id=11", stored));

        Save<Wall<Group>>("groups[0].cards[0].id=11&groups[0].cards[1].id=10", stored);
        Assert.Equal([cards[1], cards[0]], Assert.Single(stored.Groups).Cards);
        Assert.All(old, group => Assert.Empty(group.Cards));
    }

    [Fact]
    public void A_row_moves_between_a_member_and_a_dictionary_s_entry_and_out_of_a_proxy()
    {
        var card = Stored(10, 0);
        var stored = new Wall<Group> { Named = { ["a"] = new GroupProxy { Cards = [card] } } };
        Save<Wall<Group>>("main.cards[0].id=10&__List=named", stored);
        Assert.Same(card, stored.Main!.Cards[0]);
    }

    [Fact]
    public void A_removed_row_that_points_at_its_parent_does_not_give_up_that_parent_s_rows()
    {
        var lane = _board.Lanes[0];
        _board.Lanes.Add(new() { Id = 3, Follows = lane });
        Assert.Equal("lanes[1].cards[0]", Refuse<Board>($"{Lanes}&lanes[1].cards[0].id=10", _board).Path);
    }

    [Fact]
    public void A_parent_and_its_child_can_change_places()
    {
        var child = new Topic { TopicId = 2 };
        var parent = new Topic { TopicId = 1, Children = [child] };
        var root = new Topic { Children = [parent] };
        Save<Topic>("children[0].topicId=2&children[0].children[0].topicId=1&__List=children[0].children[0].children", root);
        Assert.Equal((child, parent, 0), (root.Children.Single(), child.Children.Single(), parent.Children.Count));
    }

    [Fact]
    public void A_row_that_moves_keeps_the_rows_of_a_list_that_it_did_not_post()
    {
        var leaf = new Topic { TopicId = 3 };
        var root = new Topic { Children = [new() { TopicId = 1, Children = [leaf] }, new() { TopicId = 2 }] };
        Save<Topic>("children[0].topicId=2&children[0].children[0].topicId=1&children[1].topicId=3", root);
        Assert.Same(leaf, root.Children[0].Children[0].Children[0]);
        Assert.NotSame(leaf, root.Children[1]);
    }

    private static Card Stored(int id, int position) =>
        new() { Id = id, Text = "old", Position = position, Steps = [new() { Id = id * 10 }] };

    public class Board
    {
        public List<Lane> Lanes { get; set; } = [];
    }

    public class Lane
    {
        public int Id { get; set; }
        public List<Card> Cards { get; } = [];
        public List<Card> Archive { get; set; } = [];
        public Lane? Follows { get; set; }

        /// <summary>Only a stored lane refuses, and so not before the pass that writes.</summary>
        public int Limit { get; set => field = value < 0 && IsStored ? throw new ArgumentException("Too low.") : value; }

        internal bool IsStored { get; init; }
    }

    public class Card
    {
        public int Id { get; set; }
        public string? Text { get; set; }
        [RowPosition] public int Position { get; set; }
        public int Adoptions { get; set; }
        public List<Card> Steps { get; set; } = [];
    }

    public class Wall<T>
    {
        public List<T> Groups { get; set; } = [];
        public Dictionary<string, T> Named { get; set; } = [];
        public T? Main { get; set; }
    }

    public class Group
    {
        public virtual Card[] Cards { get; set; } = [];
    }

    public class GroupProxy : Group
    {
        public override Card[] Cards { get => base.Cards; set => base.Cards = value; }
    }

    public class Pile
    {
        public Pile(List<Card> cards)
        {
            ArgumentOutOfRangeException.ThrowIfZero(cards.Count);
            cards.ForEach(card => card.Adoptions++);
            Cards = cards;
        }

        public List<Card> Cards { get; }
    }

    public class Topic
    {
        public int TopicId { get; set; }
        public List<Topic> Children { get; set; } = [];
    }
}
