using Grouser.Model;

namespace Grouser.Link;

/// <summary>What a person drives a rover with.</summary>
public interface IHandControl
{
    /// <summary>What is asked for now, each part as a share of its limit, -1 to 1. Null when the person has finished.</summary>
    /// <param name="now">On the client's clock.</param>
    /// <param name="canStrafe">Whether the rover can move sideways.</param>
    Twist? Read(TimeSpan now, bool canStrafe);
}
