namespace Grouser.Firmware.Traction;

/// <summary>
/// Copies into a piece's order the few cells of the soil table that its pull will pass through, so that the wheel step
/// interpolates in one axis only.
/// </summary>
internal sealed class SoilWindow(SoilTable table, Body body)
{
    private const int CellsPerSlice = 2;
    private const int LastPlace = (Piece.MaxCells * Numbers.Q12) - 1;
    private const int MaxMv = 200_000;

    private readonly TableRow _row = new(table);
    private int _slipLimitQ14, _load, _angle, _biasMv, _firstNode, _cells, _filled;
    private bool _isUsed;
    private double _mvPerTorque;
    private long _node;

    public void Configure(Parameters parameters)
    {
        _slipLimitQ14 = (int)(Numbers.Q14 * parameters[Parameter.SlipLimit]);
        _mvPerTorque = body.MvPerNm * table.FullScaleNm / Numbers.Q14;
    }

    /// <summary>Chooses the row, by a load and an angle as a segment gives them. A wheel that does not move needs none.</summary>
    /// <param name="load">Q15 of the table's axis.</param>
    /// <param name="angle">The same; negative where the wheel runs backwards.</param>
    /// <param name="biasMv">Is added to every cell's feed-forward.</param>
    /// <param name="moves">Whether the wheel or its hub does.</param>
    public void Select(int load, int angle, int biasMv, bool moves)
    {
        _load = load;
        _angle = angle;
        _biasMv = biasMv > MaxMv ? MaxMv : biasMv < -MaxMv ? -MaxMv : biasMv;
        _isUsed = moves && table.IsUsed;
    }

    /// <summary>Finds the cells between two pulls over load (Q12, positive forwards), in an order that has its duration.</summary>
    public void Locate(long[] order, int startPull, int endPull)
    {
        long start = 0;
        long end = 0;
        if (_isUsed)
        {
            TableRow row = _row;
            row.Select(_load, _angle);
            row.Read(TableRow.RangeNode);

            // Beyond either end of the table, the wheel does the most that it can.
            long top = ((table.Pulls - 1) << 12) - 1;
            long range = row.Torque > row.Slip ? row.Torque - row.Slip : 1;
            start = top * ((_angle < 0 ? -startPull : startPull) - row.Slip) / range;
            end = top * ((_angle < 0 ? -endPull : endPull) - row.Slip) / range;
            start = start < 0 ? 0 : start > top ? top : start;
            end = end < 0 ? 0 : end > top ? top : end;
        }

        int first = _firstNode = (int)((start < end ? start : end) >> 12);
        start -= first << 12;
        end -= first << 12;
        start = start < LastPlace ? start : LastPlace;
        end = end < LastPlace ? end : LastPlace;
        order[Order.Pull0] = start;
        order[Order.Pull1] = ((end - start) << Piece.TimeShift) / order[Order.DurationUs];
        order[Order.CellCount] = _cells = 1 + (int)((start > end ? start : end) >> 12);
        order[Order.Tag] = PieceTag.Of(_load, _angle, first, _biasMv);
        _filled = 0;
    }

    /// <summary>Fills the next of the cells that were located, and returns true after the last.</summary>
    public bool Fill(long[] order)
    {
        if (_filled == 0)
        {
            _node = Read(0);
        }

        for (int i = 0; i < CellsPerSlice && _filled < _cells; i++)
        {
            // A cell is the straight line through its two nodes: its value at place zero, and its rise.
            int place = _filled++;
            long rise = Read(place + 1) - _node;
            order[Order.Cells + place] = (_node - (rise * place)) << Piece.SlipShift;
            order[Order.Cells + Piece.MaxCells + place] = rise;
            _node += rise;
        }

        return _filled == _cells;
    }

    /// <summary>A node's feed-forward (mV, positive forwards) and slip (Q14), packed in one number.</summary>
    private long Read(int place)
    {
        const int FeedShift = Piece.FeedShift - Piece.SlipShift;
        if (!_isUsed)
        {
            return (long)_biasMv << FeedShift;
        }

        TableRow row = _row;
        row.Read(_firstNode + place);

        // The limit on slip is the anti-spin of last resort: no wheel is ever asked for more, driving or braking.
        int slip = row.Slip > _slipLimitQ14 ? _slipLimitQ14 : row.Slip < -_slipLimitQ14 ? -_slipLimitQ14 : row.Slip;
        long feedMv = _biasMv + (long)(_mvPerTorque * (_angle < 0 ? -row.Torque : row.Torque));
        return ((feedMv > MaxMv ? MaxMv : feedMv < -MaxMv ? -MaxMv : feedMv) << FeedShift) + slip;
    }
}
