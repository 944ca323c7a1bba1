using System;

namespace Grouser.Firmware.Tests;

[TestClass]
public class StorageTests
{
    // Made with Python's struct and zlib: sequence 7, "track_m 0.5", the tables kept and the mission emptied.
    private const string Version1 = "R1JTUgEAAAAHAAAADAAAAP////8AAAAAdHJhY2tfbSAwLjUK/t9WmA==";

    [TestMethod]
    public static void A_bundle_of_version_1_is_read()
    {
        var parameters = new Parameters();
        var bundle = new Bundle(Uploads.Hold(Convert.FromBase64String(Version1)));
        Assert.IsNull(new Store(parameters, new SoilTable(), new SegmentQueue()).Apply(bundle, fromFlash: true));
        Assert.AreEqual(7, bundle.Sequence);
        Check.Near(0.5, parameters[Parameter.TrackM], 0);
    }

    [TestMethod]
    public static void Any_flipped_bit_spoils_a_bundle()
    {
        byte[] bytes = Convert.FromBase64String(Version1);
        for (int bit = 0; bit < 8 * bytes.Length; bit++)
        {
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.IsTrue(new Bundle(Uploads.Hold(bytes)).Check() is not null);
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
        }
    }

    [TestMethod]
    public static void Negative_words_survive_packing()
    {
        short[] soil = Uploads.Soil();
        var table = new SoilTable();
        Bundle bundle = Uploads.Pack(new byte[0], soil, new short[0]);
        Assert.IsNull(new Store(new Parameters(), table, new SegmentQueue()).Apply(bundle, fromFlash: true));
        for (int i = 0; i < soil.Length; i++)
        {
            Assert.AreEqual(soil[i], table.Words[i]);
        }
    }

    [TestMethod]
    public static void Every_parameter_comes_back_as_it_was_saved()
    {
        var saved = new Parameters();
        var loaded = new Parameters();
        for (Parameter id = 0; id < Parameter.Count; id++)
        {
            Assert.IsNull(saved.Set(id, ParameterInfo.Of(id).Max));
        }

        byte[] text = saved.Write();
        Assert.IsNull(loaded.Read(Uploads.Hold(text), 0, text.Length, skipUnknown: false));
        for (Parameter id = 0; id < Parameter.Count; id++)
        {
            Check.Near(ParameterInfo.Of(id).Max, loaded[id], 0);
        }
    }

    [TestMethod]
    public static void One_bad_line_is_named_and_no_line_is_applied()
    {
        var parameters = new Parameters();
        double before = parameters[Parameter.TrackM];
        byte[] text = Ascii.Bytes("track_m 1.5\ndrive 0.5\n");
        Assert.AreEqual(
            "parameters, line 2: drive takes 0 to 2 (choice)", parameters.Read(Uploads.Hold(text), 0, text.Length, skipUnknown: false));
        Check.Near(before, parameters[Parameter.TrackM], 0);
    }

    [TestMethod]
    public static void A_pin_above_31_cannot_be_used_twice()
    {
        var parameters = new Parameters();
        _ = parameters.Set(Parameter.EstopPin, 33);
        _ = parameters.Set(Parameter.EnablePin, 33);
        Assert.AreEqual("enable_pin 33 is used twice", parameters.CheckPins());
    }
}
