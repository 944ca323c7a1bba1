namespace Grouser.Firmware.WheelLoop;

/// <summary>
/// One wheel's share of a segment. Time in it is in microseconds of the plan's clock. Its rates are for each
/// 2^<see cref="TimeShift"/> µs, so that a shift does the work of a division.
/// </summary>
internal sealed class Piece
{
    public const int TimeShift = 20;
    public const int MaxCells = 4;
    public const long Never = long.MaxValue;

    /// <summary>Shifts that take slip (Q14) from the low half of a packed pair, and feed-forward (mV) from the high half.</summary>
    public const int SlipShift = 12, FeedShift = 44;

    /// <summary>
    /// The cells of the soil table that the pull passes through, as straight lines in its place: first each cell's value at place
    /// zero, then each one's rise. Slip and feed-forward are packed in one number, so that one multiplication interpolates both.
    /// </summary>
    public readonly long[] Cells = new long[2 * MaxCells];

    public long StartUs, DurationUs;

    /// <summary>When <see cref="Next"/> takes over; <see cref="Never"/> until that has been committed.</summary>
    public long NextUs = Never;

    public Piece Next;

    /// <summary>Rolling travel is C0 + C1 t + C2 t² + C3 t³; Q16 counts.</summary>
    public long C0, C1, C2, C3;

    /// <summary>The hub's whole speed is Hub0 + Hub1 t; Q16 counts, and negative where the wheel runs backwards.</summary>
    public long Hub0, Hub1;

    /// <summary>The pull's place among <see cref="Cells"/> is Pull0 + Pull1 t; Q12 cells.</summary>
    public long Pull0, Pull1;

    /// <summary>Means nothing here. The snapshot hands it back while the piece plays.</summary>
    public long Tag;

    public Piece() => Next = this;

    /// <summary>Makes this a rest at a place, with nothing after it.</summary>
    public void Rest(long positionQ16)
    {
        C0 = positionQ16;
        C1 = C2 = C3 = Hub0 = Hub1 = Pull0 = Pull1 = Tag = StartUs = 0;
        Cells[0] = Cells[MaxCells] = 0;
        NextUs = Never;
    }

    /// <summary>Makes this the Hermite cubic from a place and a speed to those of an order.</summary>
    /// <param name="order">Its hub speed is never negative; its sense, 1 or -1, gives the sign.</param>
    /// <param name="positionQ16">At the start.</param>
    /// <param name="speed">At the start.</param>
    /// <param name="hub">At the start; never negative.</param>
    public void Shape(long[] order, long positionQ16, long speed, long hub)
    {
        // With T the duration, m the mean speed, and v0 and v1 those at the ends:
        //   C2 = (3 m - 2 v0 - v1) / T,   C3 = (v0 + v1 - 2 m) / T²
        long durationUs = DurationUs = order[Order.DurationUs];
        long mean = (order[Order.TravelQ16] << TimeShift) / durationUs;
        long bulge = speed + order[Order.EndSpeed] - (2 * mean);
        C0 = positionQ16;
        C1 = speed;
        C2 = ((mean - speed - bulge) << TimeShift) / durationUs;
        C3 = (((bulge << TimeShift) / durationUs) << TimeShift) / durationUs;
        Hub0 = order[Order.Sense] * hub;
        Hub1 = order[Order.Sense] * (((order[Order.EndHub] - hub) << TimeShift) / durationUs);
        Pull0 = order[Order.Pull0];
        Pull1 = order[Order.Pull1];
        Tag = order[Order.Tag];
        NextUs = Never;
        for (int i = 0; i < MaxCells && i < order[Order.CellCount]; i++)
        {
            Cells[i] = order[Order.Cells + i];
            Cells[MaxCells + i] = order[Order.Cells + MaxCells + i];
        }
    }
}
