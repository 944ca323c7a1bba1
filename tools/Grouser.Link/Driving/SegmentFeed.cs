namespace Grouser.Link;

/// <summary>Sends the segments that a board had room for at one status, and any more that its replies make room for.</summary>
internal sealed class SegmentFeed(BoardClient client, IReadOnlyList<Segment> mission, BoardStatus status)
{
    private int _next = status.SegmentsGiven;
    private int _free = status.IsOnMission ? status.SegmentsFree : 0;

    private bool CanSend => _next < mission.Count && _free > 0;

    /// <summary>Sends at least one, and stops at a time so that fixes keep their pace. False if there was none to send.</summary>
    /// <exception cref="LinkException">A board that is on the mission refuses one.</exception>
    public bool Send(TimeSpan until)
    {
        if (!CanSend)
        {
            return false;
        }

        do
        {
            Reply reply = client.Ask($"seg {_next} {Convert.ToBase64String(mission[_next].ToBytes())}");
            if (reply.Error is not null && client.Status().IsOnMission)
            {
                throw new LinkException($"The board refused segment {_next}: {reply.Error}");
            }

            (_next, _free) = (_next + 1, reply.Error is null ? (int)reply.Number("free") : 0);
        }
        while (CanSend && client.Now < until);
        return true;
    }
}
