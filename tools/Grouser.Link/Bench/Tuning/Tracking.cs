namespace Grouser.Link;

/// <summary>
/// How closely the wheels followed the board's own S-curve: up to speed forwards, then backwards, then to rest.
/// </summary>
/// <param name="Lines">The telemetry on the way.</param>
/// <param name="TimesS">When each line came, from the start.</param>
/// <param name="RadiusM">Turns rim travel into wheel angle.</param>
/// <param name="WheelCount">2 or 4.</param>
internal sealed record Tracking(IReadOnlyList<Telemetry> Lines, IReadOnlyList<double> TimesS, double RadiusM, int WheelCount)
{
    private const int TelemetryHz = 25;
    private const double LongestRampS = 1.5;
    private const double CruiseS = 0.3;

    // A busy board sends few lines, so the curve is driven again until there are enough to judge by.
    private const int EnoughLines = 60, FewestLines = 20, MostLaps = 8;

    /// <summary>Over every wheel.</summary>
    public double RmsRad => Math.Sqrt(Enumerable.Range(0, WheelCount).SelectMany(ErrorsRad).Average(error => error * error));

    /// <exception cref="BenchFaultException">The board trips, or sends too little telemetry.</exception>
    public static Tracking Measure(Rig rig)
    {
        (BoardClient client, ParameterSet board) = (rig.Client, rig.Parameters);
        double accel = board["accel_limit_m_s2"];
        double speed = Math.Min(Math.Min(board["speed_limit_m_s"], 0.6 * board["rim_limit_m_s"]), accel * LongestRampS);
        double jerkS = Math.Min(LongestRampS, accel / board["jerk_limit_m_s3"]);
        List<Telemetry> lines = [];
        List<double> times = [];
        TimeSpan start = client.Now;
        client.TelemetryReceived += Keep;
        try
        {
            return rig.Armed(() =>
            {
                client.Send("telemetry", TelemetryHz);
                for (int lap = 0; lap < MostLaps && lines.Count < EnoughLines; lap++)
                {
                    foreach ((double target, double change) in new[] { (speed, speed), (-speed, 2 * speed), (0, speed) })
                    {
                        rig.Drive(target, (change / accel) + jerkS + CruiseS);
                    }
                }

                return lines.Count >= FewestLines
                    ? new Tracking(lines, times, board["wheel_radius_m"], rig.Wheels.Count)
                    : throw new BenchFaultException($"The board had time for only {lines.Count} lines of telemetry, too few to judge by.");
            });
        }
        finally
        {
            client.TelemetryReceived -= Keep;
        }

        void Keep(Telemetry line)
        {
            lines.Add(line);
            times.Add((client.Now - start).TotalSeconds);
        }
    }

    /// <summary>Measures with other parameters, which are only ever in memory, and puts the board's own back.</summary>
    public static Tracking MeasureWith(Rig rig, ParameterSet trial)
    {
        rig.Client.Upload(new Bundle { Parameters = trial }, null, rig.Cancellation);
        try
        {
            return Measure(rig);
        }
        finally
        {
            rig.Client.Upload(new Bundle { Parameters = new(rig.Parameters.Where(pair => trial.Has(pair.Key))) });
        }
    }

    public IEnumerable<double> ErrorsRad(int wheel) => Lines.Select(line => line.ErrorM[wheel] / RadiusM);
}
