namespace Grouser.Firmware.Tests;

[TestClass]
public class TextTests
{
    [TestMethod]
    public static void The_crc_has_its_published_check_value()
    {
        byte[] digits = new byte[Hex.Digits];
        int crc = ~Crc32.AddAll(Crc32.Start, Ascii.Bytes("123456789"), 9);
        Assert.AreEqual("CBF43926", Check.Text(digits, Hex.Write(digits, 0, crc)));
        Assert.IsTrue(Hex.Matches(Ascii.Bytes("cbf43926"), 0, crc) && !Hex.Matches(Ascii.Bytes("cbf43927"), 0, crc));
    }

    [TestMethod]
    public static void Plain_decimals_are_read_exactly()
    {
        Check.Near(-0.25, Parse("-.25"), 0);
        Check.Near(3266.6, Parse("+3266.60"), 0);
        Check.Near(7, Parse("7."), 0);
        Check.Near(0.00001, Parse("1e-05"), 0);
        Check.Near(-2500, Parse("-2.5E+3"), 0);
        Check.Near(1e30, Parse("9e999"), 0);
        Check.Near(123456789012, Parse("123456789012"), 0);
    }

    [TestMethod]
    public static void Nothing_else_is_a_number()
    {
        foreach (string text in "- . 1.. e3 .e1 1e 1e+ 1e3.0 1e1000 1,5 1.2.3 --1 NaN 0x10 1234567890123456789012345".Split(' '))
        {
            Assert.IsTrue(Parse(text) == Decimals.NotANumber, text);
        }
    }

    [TestMethod]
    public static void Numbers_are_written_rounded_and_without_trailing_zeros()
    {
        Assert.AreEqual("0", Decimals.Text(-0.0000004));
        Assert.AreEqual("-0.000001", Decimals.Text(-0.0000006));
        Assert.AreEqual("10", Decimals.Text(9.9999996));
        Assert.AreEqual("-3266.6", Decimals.Text(-3266.6));
    }

    [TestMethod]
    public static void Base64_decodes_the_vectors_of_rfc_4648()
    {
        Assert.AreEqual("f", Decode("Zg=="));
        Assert.AreEqual("fooba", Decode("Zm9vYmE="));
        Assert.AreEqual("foobar", Decode("Zm9vYmFy"));
    }

    [TestMethod]
    public static void Base64_refuses_a_stray_character_in_any_place()
    {
        foreach (string text in "!m9v Z!9v Zm!v Zm9! Z=9v Zm9".Split(' '))
        {
            Assert.IsNull(Decode(text), text);
        }
    }

    [TestMethod]
    public static void Words_are_found_in_any_case_and_only_whole()
    {
        var words = new Vocabulary("stop arm disarm fl_motor_invert".Split(' '));
        Assert.AreEqual(2, words.Find(Ascii.Bytes("DisArm"), 0, 6));
        Assert.AreEqual(1, words.Find(Ascii.Bytes("DisArm"), 3, 3));
        Assert.AreEqual(3, words.Find(Ascii.Bytes("FL_MOTOR_INVERT"), 0, 15));
        Assert.AreEqual(Vocabulary.Unknown, words.Find(Ascii.Bytes("stop"), 0, 3));
    }

    [TestMethod]
    public static void A_framed_reply_carries_its_values_and_the_crc_that_zlib_gives()
    {
        var message = new Message(100, 2);
        message.Begin(hasCrc: true);
        message.Append(Ascii.Bytes("@7 "), 0, 3);
        message.Numbers[0] = -1.2504;
        message.Numbers[1] = 1;
        message.Words = new WordList("vel idle duty", ' ');
        message.Say(Template.Of("ok x=%3 mode=%w"));
        while (!message.Render())
        {
        }

        Assert.AreEqual("@7 ok x=-1.25 mode=idle*D34D97E0\r\n", Check.Text(message.Bytes, message.Length));
    }

    private static double Parse(string text) => Decimals.Parse(Ascii.Bytes(text), 0, text.Length);

    private static string? Decode(string text)
    {
        byte[] bytes = Ascii.Bytes(text);
        var decoder = new Base64Decoder();
        decoder.Begin(bytes, 0, bytes.Length);
        while (!decoder.Step())
        {
        }

        return decoder.Length == Base64Decoder.Invalid ? null : Check.Text(bytes, decoder.Length);
    }
}
