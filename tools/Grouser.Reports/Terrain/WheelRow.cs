using Grouser.Terrain;

namespace Grouser.Reports;

/// <summary>One result of <c>wheel</c>.</summary>
/// <param name="Value">Of the swept number.</param>
/// <param name="Case">What was asked.</param>
/// <param name="Forces">What the model gave.</param>
internal sealed record WheelRow(double Value, WheelCase Case, WheelForces Forces)
{
    /// <summary>Each has a gap where the soil gave way.</summary>
    public static IReadOnlyList<Column<WheelRow>> Columns { get; } =
    [
        .. new Column<WheelRow>[]
        {
            new("sinkage_m", "sinkage (mm)", row => row.Forces.SinkageM, 2, 1000),
            new("drawbar_pull_n", "pull (N)", row => row.Forces.DrawbarPullN, 2),
            new("lateral_force_n", "side force (N)", row => row.Forces.LateralForceN, 2),
            new("torque_nm", "torque (N m)", row => row.Forces.TorqueNm, 3),
            new("efficiency", "efficiency (%)", row => row.Efficiency, 1, 100),
            new("vertical_force_n", row => row.Forces.VerticalForceN),
            new("overturning_nm", row => row.Forces.OverturningNm),
            new("aligning_nm", row => row.Forces.AligningNm),
        }.Select(column => column with { Read = row => row.Forces.Overloaded ? double.NaN : column.Read(row) }),
    ];

    /// <summary>The share of the axle's power that the pull delivers; none unless the wheel both drives and pulls.</summary>
    private double Efficiency => Forces is { DrawbarPullN: >= 0, TorqueNm: > 0 } && Case.Motion.RimMS > 0
        ? Forces.DrawbarPullN * Case.Motion.ForwardMS * Case.Wheel.RadiusM / (Forces.TorqueNm * Case.Motion.RimMS)
        : double.NaN;

    /// <summary>Each value of a sweep at each slip; when the sweep is of slip itself, there are no others.</summary>
    public static WheelRow[] Sweep(WheelCase basis, WheelSweep sweep, double[] values, double[] slips) =>
    [
        .. from slip in sweep.IsSlip ? [0] : slips
           from value in values
           let asked = sweep.Apply(basis with { Slip = slip }, value)
           select new WheelRow(value, asked, asked.UnderLoad()(asked.LoadN)),
    ];
}
