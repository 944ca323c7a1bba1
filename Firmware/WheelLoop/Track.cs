namespace Grouser.Firmware.WheelLoop;

/// <summary>The far end of one wheel's staged motion, where pieces are added and cut. Its servo plays the near end.</summary>
internal sealed class Track
{
    /// <summary>The speed at the end, and after a cut its rate of change; in the scales of <see cref="Piece"/>.</summary>
    public long Speed, Acceleration;

    /// <summary>A piece is waiting for <see cref="Commit"/>.</summary>
    public bool HasDraft;

    private const int Shift = Piece.TimeShift;

    private readonly Servo _servo;
    private Piece _last;

    // Rounding in a cubic dies with its piece, because the next starts from this exact sum.
    private long _positionQ16, _hub;
    private long _draftTravelQ16, _draftSpeed, _draftHub;

    public Track(Servo servo)
    {
        _servo = servo;
        _last = servo.Piece;
    }

    /// <summary>Starts afresh from a servo that has just been told to hold.</summary>
    public void Reset()
    {
        _last = _servo.Piece;
        _positionQ16 = _last.C0;
        Speed = Acceleration = _hub = 0;
        HasDraft = false;
    }

    /// <summary>Whether the ring has a piece to spare. The servo may not have been served since its piece ended.</summary>
    public bool HasRoom(long planUs)
    {
        Servo servo = _servo;
        if (planUs >= servo.Piece.NextUs)
        {
            servo.Piece = servo.Piece.Next;
        }

        return _last.Next != servo.Piece;
    }

    /// <summary>Shapes the spare piece, which the servo cannot reach yet.</summary>
    public void Draft(long[] order)
    {
        _last.Next.Shape(order, _positionQ16, Speed, _hub);
        _draftTravelQ16 = order[Order.TravelQ16];
        _draftSpeed = order[Order.EndSpeed];
        _draftHub = order[Order.EndHub];
        HasDraft = true;
    }

    /// <summary>Makes the spare piece a rest.</summary>
    public void DraftRest()
    {
        _last.Next.Rest(_positionQ16);
        _draftTravelQ16 = _draftSpeed = _draftHub = 0;
        HasDraft = true;
    }

    public void Commit(long startUs)
    {
        _last.NextUs = _last.Next.StartUs = startUs;
        _last = _last.Next;
        _positionQ16 += _draftTravelQ16;
        Speed = _draftSpeed;
        _hub = _draftHub;
        HasDraft = false;
    }

    /// <summary>Makes the state at a time the end of the staged motion.</summary>
    public void Cut(long cutUs)
    {
        Piece piece = _servo.Piece;
        for (int i = 0; i < 2 && piece.NextUs < cutUs; i++)
        {
            piece = piece.Next;
        }

        // Horner's rule, for the cubic and its two derivatives.
        long t = cutUs - piece.StartUs;
        long cubic = (piece.C3 * t) >> Shift;
        long hub = piece.Hub0 + ((piece.Hub1 * t) >> Shift);
        _positionQ16 = piece.C0 + (((piece.C1 + (((piece.C2 + cubic) * t) >> Shift)) * t) >> Shift);
        Speed = piece.C1 + ((((2 * piece.C2) + (3 * cubic)) * t) >> Shift);
        Acceleration = (2 * piece.C2) + (6 * cubic);
        _hub = hub < 0 ? -hub : hub;
        piece.NextUs = Piece.Never;
        _last = piece;
        HasDraft = false;
    }
}
