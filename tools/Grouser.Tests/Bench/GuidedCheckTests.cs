using Grouser.Link;

namespace Grouser.Tests.Bench;

/// <summary>The questions that a person at the bench is asked, and what their answers are taken to mean.</summary>
public sealed class GuidedCheckTests
{
    [Theory]
    [InlineData("\nrl\nfront\n", 1, 2, true)]
    [InlineData("\nagain\nFR\nb\n", 2, 1, false)]
    [InlineData("\nf\n\nleft\nfl\nfront\n", 1, 0, true)]
    [InlineData("\nnone\n", 1, null, false)]
    public void A_move_is_repeated_on_request_and_an_unclear_answer_asked_again(
        string typed, int moves, int? wheel, bool forwards)
    {
        int made = 0;

        Assert.Equal(new Sighting(wheel, forwards), Person(typed).Watch(() => made++));
        Assert.Equal(moves, made);
    }

    [Theory]
    [InlineData("skip\n")]
    [InlineData("")]
    public void No_wheel_turns_until_somebody_is_watching(string typed) =>
        Assert.Null(Person(typed).Watch(() => Assert.Fail("It moved.")));

    [Fact]
    public void Rollers_are_asked_about_wheel_by_wheel()
    {
        Assert.Equal([2, 3], Person("y\nyes\nn\nno\n").MirroredWheels());
        Assert.Null(Person("y\nskip\n").MirroredWheels());
    }

    private static PersonAtBench Person(string typed)
    {
        Queue<string> answers = new(typed.Split('\n').SkipLast(1));
        return new(_ => answers.TryDequeue(out string? answer) ? answer : null);
    }
}
