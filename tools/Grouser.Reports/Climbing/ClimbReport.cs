using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Reports;

/// <summary>The page of a climb: the path, the cost surface, the wheel on the step, and the map of approaches.</summary>
public static class ClimbReport
{
    private const int Cells = 48;

    /// <summary>One page that needs no other file, no script and no network.</summary>
    public static string Html(ClimbJob job, IReadOnlyList<ApproachResult> results)
    {
        ApproachResult? best = ApproachResult.Best(results);
        Report report = new("Climb", ClimbSummary.Subject(job));
        foreach (string trouble in job.Warnings.Concat(ClimbSummary.Troubles(results)))
        {
            report.Warning(trouble);
        }

        if (best?.Manoeuvre is { } manoeuvre)
        {
            report.Figures(
                new KeyFigure("Best approach", best.Name, $"{best.DurationS:F1} s, climb included"),
                new KeyFigure(
                    "Climbed", $"{best.Successes} of {best.Trials.Count}",
                    $"simulated: {(best.IsWhole ? "all four wheels" : "one wheel")} on top"),
                new KeyFigure("Wheel error", $"{best.WheelErrorRad:F3} rad", best.Trials.Count > 0 ? "worst trial, on arrival" : "planned"),
                new KeyFigure(
                    "Lift torque", $"{best.Plan.LiftTorqueNm:F1} N·m", $"estimated; the motor gives {best.Plan.TorqueLimitNm:F1}"))
                .Table(ClimbSummary.Headings, ClimbSummary.Rows(results))
                .Section("The way there", "The spline passes through its control point, which lies in one of the cost's dark pits.")
                .Add(Paths(job, results, best), CostSurface(manoeuvre));
            AddStep(report, job, best);
        }

        StepGeometry geometry = job.Planner.Geometry;
        return report
            .Section(
                "Feasible approaches",
                "Coloured where the geometry allows a climb, by the wheel's angle as its inner hub reaches the edge.")
            .Add(Map("Sideways", geometry, geometry.ClimbsSideways), Map("Forwards", geometry, geometry.ClimbsForwards))
            .Text("The simulation leaves out the shape of single rollers, and the clearance under the body. See docs/climbing.md.")
            .ToHtml();
    }

    private static double[] Even(double from, double to, int cells) =>
        [.. Enumerable.Range(0, cells + 1).Select(at => double.Lerp(from, to, (double)at / cells))];

    private static Chart Paths(ClimbJob job, IEnumerable<ApproachResult> results, ApproachResult best)
    {
        Chart chart = new("Path", "x (m)", "y (m)") { EqualAxes = true, Height = 440 };
        List<double> ys = [];
        foreach (ApproachResult result in results.Where(result => result.Manoeuvre is not null).OrderBy(result => result != best))
        {
            MissionPlan path = result.Manoeuvre!.Path;
            Pose[] poses = [.. Even(0, path.DurationS, 200).Select(timeS => path.At(timeS).Pose)];
            chart.Dashed($"{result.Name}, planned", poses.Select(pose => pose.XM), poses.Select(pose => pose.YM));
            ys.AddRange(poses.Select(pose => pose.YM));
        }

        foreach (ClimbTrial trial in best.Trials.Take(10))
        {
            chart.Line($"{best.Name}, simulated", trial.Path.Select(pose => pose.XM), trial.Path.Select(pose => pose.YM), 0);
        }

        foreach (Pose pose in (Pose[])[job.Request.Start, best.Manoeuvre!.Target.Pose])
        {
            (double X, double Y)[] outline = [.. WheelOutlines(job.Rover, pose)];
            chart.Line("", outline.Select(point => point.X), outline.Select(point => point.Y), Chart.Neutral);
            ys.AddRange(outline.Select(point => point.Y).Where(double.IsFinite));
        }

        ys.AddRange(best.Trials.Take(10).SelectMany(trial => trial.Path).Select(pose => pose.YM));
        return chart
            .Points("control point", [best.Manoeuvre.ControlPoint.XM], [best.Manoeuvre.ControlPoint.YM], 0)
            .Line("edge", [job.Request.EdgeXM, job.Request.EdgeXM], [ys.Min() - 0.1, ys.Max() + 0.1], 7);
    }

    /// <summary>Four rectangles seen from above, with a gap after each.</summary>
    private static IEnumerable<(double X, double Y)> WheelOutlines(Rover rover, Pose pose)
    {
        (double sin, double cos) = Math.SinCos(pose.HeadingRad);
        (double Along, double Across)[] corners = [(1, 1), (1, -1), (-1, -1), (-1, 1), (1, 1), (double.NaN, 0)];
        return
            from place in Enumerable.Range(0, 4).Select(rover.Chassis.WheelPosition)
            from corner in corners
            let x = place.XM + (corner.Along * rover.Wheel.RadiusM)
            let y = place.YM + (corner.Across * rover.Wheel.WidthM / 2)
            select (pose.XM + (cos * x) - (sin * y), pose.YM + (sin * x) + (cos * y));
    }

    private static HeatMap CostSurface(Manoeuvre manoeuvre)
    {
        Area box = manoeuvre.SearchArea;
        (double[] xs, double[] ys) = (Even(box.MinXM, box.MaxXM, Cells), Even(box.MinYM, box.MaxYM, Cells));
        return new("Cost of the control point", "x (m)", "y (m)", "Cost", xs, ys, Tabulate(xs, ys, manoeuvre.Cost)) { Height = 440 };
    }

    private static HeatMap Map(string title, StepGeometry geometry, Func<double, double, bool> climbs)
    {
        (double[] approaches, double[] wheels) = (Even(0, 90, 45), Even(-60, 60, 40));
        double ClearanceCm(double approachDeg, double wheelDeg)
        {
            (double wheelRad, double approachRad) = (double.DegreesToRadians(wheelDeg), double.DegreesToRadians(approachDeg));
            return climbs(wheelRad, approachRad) ? 100 * geometry.Contact(wheelRad, approachRad).ClearanceM : double.NaN;
        }

        return new(
            title, "Approach angle (°)", "Wheel angle (°)", "Clearance (cm)", approaches, wheels,
            Tabulate(approaches, wheels, ClearanceCm));
    }

    private static double[,] Tabulate(double[] xs, double[] ys, Func<double, double, double> value)
    {
        double[,] values = new double[xs.Length, ys.Length];
        for (int cell = 0; cell < values.Length; cell++)
        {
            (int column, int row) = Math.DivRem(cell, ys.Length);
            values[column, row] = value(xs[column], ys[row]);
        }

        return values;
    }

    private static void AddStep(Report report, ClimbJob job, ApproachResult best)
    {
        StepGeometry geometry = job.Planner.Geometry;
        if (best.Trials is not [{ Traces: [[_, ..] trace, ..] } trial, ..])
        {
            double[] anglesRad = Even(geometry.LandingRad, Math.PI / 2, 2);
            report.Section("On the step", "From the geometry: the outer hub lands, lifts as a cam, and hands over to its round half.")
                .Add(Wheels(
                    geometry,
                    anglesRad.Select(rad => (rad, geometry.HeightM + geometry.Wheel.Outline(rad).BelowM - geometry.Wheel.RadiusM))));
            return;
        }

        WheelAtStep When(double share) => trace.FirstOrDefault(sample => sample.LiftM > share * geometry.HeightM, trace[^1]);
        Chart lift = new("Lift", "Time (s)", "Height (cm)"), torque = new("Torque taken by the step", "Time (s)", "Torque (N·m)");
        Chart tilt = new Chart("Tilt of the body", "Time (s)", "Tilt (°)")
            .Line("nose up", trace.Select(sample => sample.TimeS), trace.Select(sample => double.RadiansToDegrees(sample.PitchRad)))
            .Line("left side up", trace.Select(sample => sample.TimeS), trace.Select(sample => double.RadiansToDegrees(sample.RollRad)));
        Chart past = new("Distance past the edge", "Time (s)", "Distance (m)");
        foreach ((int wheel, IReadOnlyList<WheelAtStep> near) in best.Manoeuvre!.Target.Climbing.Zip(trial.Traces))
        {
            past.Line(WheelNames.All[wheel], near.Select(sample => sample.TimeS), near.Select(sample => sample.PastEdgeM));
            lift.Line(WheelNames.All[wheel], near.Select(sample => sample.TimeS), near.Select(sample => 100 * sample.LiftM));
            torque.Line(WheelNames.All[wheel], near.Select(sample => sample.TimeS), near.Select(sample => Math.Abs(sample.TorqueNm)));
        }

        report.Section("On the step", "The first trial, seen along the axle: as the wheel leaves the floor, halfway up, and at the top.")
            .Add(Wheels(geometry, new[] { When(0.03), When(0.5), When(0.97) }.Select(sample => (sample.AngleRad, sample.LiftM))))
            .Add(lift.Level("step", 100 * geometry.HeightM), torque.Level("motor", best.Plan.TorqueLimitNm), tilt, past);
    }

    /// <summary>Moments of a lift, side by side.</summary>
    private static Chart Wheels(StepGeometry geometry, IEnumerable<(double AngleRad, double LiftM)> moments)
    {
        DoubleWheel wheel = geometry.Wheel;
        Chart chart = new("The wheel on the step", "Along the wheel (cm)", "Height (cm)") { EqualAxes = true, Wide = true, Height = 380 };
        foreach ((int at, (double angleRad, double liftM)) in moments.Index())
        {
            foreach (int hub in (int[])[1, 0])
            {
                (double AheadM, double BelowM)[] outline =
                    [.. Even(0, Math.Tau, 180).Select(rad => wheel.Outline(angleRad + (hub * Math.PI), rad))];
                chart.Line(
                    hub == 0 ? "outer hub" : "inner hub",
                    outline.Select(point => 100 * (point.AheadM + (2.6 * at * wheel.RadiusM))),
                    outline.Select(point => 100 * (wheel.RadiusM + liftM - point.BelowM)),
                    hub);
            }
        }

        return chart.Level("top of the step", 100 * geometry.HeightM);
    }
}
