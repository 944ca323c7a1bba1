using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>Fits a soil, and the rover's own radius and track, to the moves of a calibration drive.</summary>
/// <param name="rover">As its file gives it.</param>
/// <param name="start">The soil most like the ground, with an empty calibration for this rover.</param>
/// <param name="trials">The moves.</param>
internal sealed class CalibrationFit(Rover rover, Soil start, IReadOnlyList<Trial> trials)
{
    /// <summary>A mean square miss, in doubts, beyond which the fit may have settled in the wrong valley.</summary>
    private const double Doubtful = 0.5;

    /// <summary>How many times stiffer the second start is, and how many times quicker it shears.</summary>
    private const double Stiffer = 300, Quicker = 5;

    /// <summary>Level driving says nothing of these that the other values do not.</summary>
    private static readonly string[] Kept =
        ["sinkage_exponent", "slip_sinkage", "skid_sinkage", "peak_angle", "exit_angle", "field.rut_relief", "field.dig_share"];

    /// <summary>
    /// A search from soft soil stops where the grousers' roots leave the ground, and never reaches a hard one. So a poor fit is
    /// tried again from there.
    /// </summary>
    public Soil Solve(CancellationToken cancellation)
    {
        (Soil soil, double misfit) = From(start, cancellation);
        if (misfit < Doubtful || start.PressureLaw != PressureLaw.Bekker || start.Kphi > 1e8 || Math.Abs(start.Kc) > 1e6)
        {
            return soil;
        }

        double shearM = Math.Max(start.ShearModulusM / Quicker, 0.001);
        (Soil hard, double hardMisfit) =
            From(start with { Kc = Stiffer * start.Kc, Kphi = Stiffer * start.Kphi, ShearModulusM = shearM }, cancellation);
        return hardMisfit < misfit ? hard : soil;
    }

    private (Soil Soil, double Misfit) From(Soil origin, CancellationToken cancellation)
    {
        SoilFit fit = new(WheelModels.Default, rover, origin, trials) { Calibrates = true };
        Soil soil = fit.Solve(Kept, cancellation).Soil;
        return (soil, fit.Compare(soil).Average(each => Math.Pow(each.Miss / each.Doubt, 2)));
    }
}
