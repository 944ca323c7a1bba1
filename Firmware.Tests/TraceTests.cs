using System;

namespace Grouser.Firmware.Tests;

/// <summary>
/// Recorded drives, which must come out bit for bit the same on .NET and on the interpreter. Each word of a recording is the CRC
/// of every output of every tick so far, taken each half second. After a deliberate change to the control law, paste in the
/// words that the failure shows, and run them on the interpreter too (docs/timing.md).
/// </summary>
[TestClass]
public class TraceTests
{
    private const string Mission = "1446B0FF 7670E42D C72FA055 5FF856A9";
    private const string Live = "2F972DB4 E507B178 5C5E496E 83D2769A 2F3B0B6C A917ACD5";

    [TestMethod]
    public static void A_steered_mission_backwards_on_heavy_soil_repeats_its_recording()
    {
        var rig = new Rig("traction 2\n", Uploads.Trapezoid(-1, -300, 1900));
        var trace = new Trace(rig);
        rig.Motors[0].DragNm = rig.Motors[2].DragNm = 0.9;
        rig.Mover.Go(rig.NowUs);
        trace.Record(1);
        rig.Rover.Filter.FixPosition(-0.02, 0.03, 0, rig.NowUs);
        rig.Rover.Filter.FixHeading(-0.1, rig.NowUs);
        Assert.AreEqual(Mission, trace.Record(3));
    }

    [TestMethod]
    public static void Live_driving_through_saturation_repeats_its_recording()
    {
        var rig = new Rig("traction 1\naccel_limit_m_s2 3\njerk_limit_m_s3 30\nfollowing_limit_rad 9\n", new short[0]);
        var trace = new Trace(rig);
        rig.Mover.Drive(4500, -1200, 0, rig.NowUs);
        trace.Record(2);
        rig.Mover.Drive(-700, 900, 0, rig.NowUs);
        trace.Record(2);
        rig.Mover.Stop(rig.NowUs);
        trace.Record(1);
        rig.Rover.Supervisor.Open(Mode.Duty, rig.NowUs);
        rig.Drive.Send(OrderKind.Volts, [0, -11_000, 0, 0], rig.NowUs);
        Assert.AreEqual(Live, trace.Record(1));
    }

    /// <summary>Runs a rig with uneven ticks and pauses, and digests what comes out.</summary>
    private sealed class Trace(Rig rig)
    {
        private string _words = "";
        private int _crc = Crc32.Start;
        private int _random = 1;

        /// <summary>Records so many more words, and returns all so far.</summary>
        public string Record(int words)
        {
            byte[] digits = new byte[Hex.Digits];
            for (int word = 0; word < words; word++)
            {
                for (long endUs = rig.NowUs + 500_000; rig.NowUs < endUs;)
                {
                    Tick();
                }

                _words += (_words.Length == 0 ? "" : " ") + Check.Text(digits, Hex.Write(digits, 0, _crc));
            }

            return _words;
        }

        private void Tick()
        {
            // The ZX81's generator: small enough that nothing overflows.
            _random = _random * 75 % 65537;
            rig.NowUs += _random % 101 == 0 ? 9000 : (_random % 400) - 200;
            rig.Tick();

            Add(rig.Motors[rig.Wheel].Duty);
            Add(rig.Drive.State[WheelDrive.At(rig.Wheel) + Snapshot.TargetQ16]);
            Add(rig.Drive.State[WheelDrive.At(rig.Wheel) + Snapshot.OutputMvUs]);
            Add(BitConverter.DoubleToInt64Bits(rig.Rover.Meters[rig.Wheel].TorqueNm));
            Add(BitConverter.DoubleToInt64Bits(rig.Rover.Pose.YM));
        }

        private void Add(long value) => _crc = Crc32.Add(_crc, BitConverter.GetBytes(value), 0, 8);
    }
}
