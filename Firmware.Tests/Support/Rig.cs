namespace Grouser.Firmware.Tests;

/// <summary>The firmware's motion, traction and guards, armed, on four test motors and a clock that the test winds.</summary>
internal sealed class Rig
{
    public readonly TestMotor[] Motors = [new(), new(), new(), new()];
    public readonly TestDrive Drive = new();
    public readonly Rover Rover;
    public readonly Tally Tally;

    /// <summary>It starts just short of 2^32, so that every test would see a time kept in 32 bits.</summary>
    public long NowUs = (1L << 32) - 700_000;

    private const long TickUs = 1000;

    // Every value that shapes the motion, so that a change of default changes no test.
    private const string Settings = "drive 0\ntrack_m 0.5\nwheelbase_m 0.3\nwheel_radius_m 0.1\ncounts_per_rev 3200\n"
        + "resistance_ohm 2\nback_emf_v_s_rad 1.1\ntorque_nm_a 0.625\nfriction_nm 0.125\ninertia_kg_m2 0.016\ncurrent_limit_a 2.5\n"
        + "kp_v_rad 60\nki_v_rad_s 400\nkd_v_s_rad 2\nspeed_filter_ms 8\naccel_limit_m_s2 0.5\njerk_limit_m_s3 2\n"
        + "traction 0\nslip_limit 0.8\nslip_trim_limit 0.25\nfollowing_limit_rad 1\nstall_ms 300\nbattery_v 12\n";

    private int _ticks;

    /// <param name="settings">Lines of parameters that differ.</param>
    /// <param name="mission">What <see cref="Motion.Mover.Go"/> will play.</param>
    public Rig(string settings, short[] mission)
    {
        var parameters = new Parameters();
        var table = new SoilTable();
        var segments = new SegmentQueue();
        Bundle upload = Uploads.Pack(Ascii.Bytes(Settings + settings), Uploads.Soil(), mission);
        Assert.IsNull(new Store(parameters, table, segments).Apply(upload, fromFlash: false));

        Tally = new Tally(Drive);
        Rover = new Rover(Drive, new Beat(Beat.ShortestUs), table, segments, new Lead(20 * TickUs), null);
        Rover.Configure(parameters);
        Run(Wheels.Count);
        Rover.Supervisor.Arm(NowUs);
        Drive.Look(NowUs);
        Rover.Gauges.Reset();
    }

    public Mover Mover => Rover.Mover;

    /// <summary>The wheel that the last tick served.</summary>
    public int Wheel => (_ticks - 1) % Wheels.Count;

    /// <summary>A word of a wheel, from a new snapshot.</summary>
    public long Word(int wheel, int word)
    {
        Drive.Look(NowUs);
        return Drive.State[WheelDrive.At(wheel) + word];
    }

    public long Count(int wheel) => Word(wheel, Snapshot.CountQ16) >> 16;

    public double PlannedCounts(int wheel)
    {
        Drive.Look(NowUs);
        return Tally.PlannedCounts(wheel);
    }

    public void Run(int ticks)
    {
        for (int i = 0; i < ticks; i++)
        {
            Tick();
        }
    }

    /// <summary>Serves one wheel, and gives each job that is due a slice or two.</summary>
    public void Tick()
    {
        long nowUs = NowUs += TickUs;
        int wheel = _ticks++ % Wheels.Count;
        Servo servo = Drive.Loop.Servos[wheel];
        long countQ16 = Motors[wheel].CountAt(nowUs) << 16;
        Motors[wheel].Duty = servo.IsClosed ? servo.Step(nowUs, countQ16) : servo.Drift(nowUs, countQ16);

        Rover rover = Rover;
        if (nowUs >= rover.Guards.DueUs)
        {
            rover.Guards.Work(nowUs);
        }

        for (int i = 0; i < 2 && nowUs >= rover.Mover.DueUs; i++)
        {
            rover.Mover.Work(nowUs);
        }

        if (nowUs >= rover.Tempo.DueUs)
        {
            rover.Tempo.Work(nowUs);
        }

        if (nowUs >= rover.Odometry.DueUs)
        {
            rover.Odometry.Work(nowUs);
        }

        if (nowUs >= rover.Traction.DueUs)
        {
            rover.Traction.Work(nowUs);
        }

        if (nowUs >= rover.Trimmer.DueUs)
        {
            rover.Trimmer.Work(nowUs);
        }
    }
}
