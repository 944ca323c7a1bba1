using System.Diagnostics;
using System.Text;

namespace Grouser.Tests.Boards;

public sealed class FlashTests : IDisposable
{
    private readonly Sandbox _box = new();

    public FlashTests() => _box.Write("artifacts/device/grouser.bin", "NFMRK1\0\0");

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("", "ESP32_REV0", "0x1E0000")]
    [InlineData("--board esp32-s3", "ESP32_S3_QUAD", "0x1B0000")]
    [InlineData("--board yahboom", "ESP32_S3_QUAD", "0x1B0000")]
    [InlineData("--board esp32-s3 --target ESP32_S3_OCTAL", "ESP32_S3_OCTAL", "0x1B0000")]
    public void A_dry_run_prints_the_runtime_and_the_address_of_the_board(string options, string target, string address)
    {
        string[] lines = _box.Run($"flash --port COM5 --dry-run {options}").Expect().Out.TrimEnd().Split('\n');

        Assert.Equal(2, lines.Length);
        Assert.Equal($"nanoff --target {target} --serialport COM5 --verbosity minimal --update --fwversion 1.17.0.285", lines[0]);
        Assert.Matches($"^nanoff --target {target} --serialport COM5 --deploy --image .*grouser.bin'? --address {address}$", lines[1]);
    }

    [Fact]
    public void A_printed_command_keeps_a_hostile_name_as_text() =>
        Assert.Contains("--serialport 'a b;$(c)' ", _box.Run(["flash", "--dry-run", "--port", "a b;$(c)"]).Expect().Out);

    [Fact]
    public void It_writes_the_runtime_and_then_the_image()
    {
        _box.Write("my image.bin", "NFMRK1\0\0");

        ToolRun run = Flash(0, "--image \"my image.bin\" --erase --yes --runtime-version 1.17.0.1 --json").Expect();

        Assert.True(run.Json.GetProperty("flashed").GetBoolean());
        Assert.Contains("stand-in speaks", run.Error);
        Assert.Collection(
            Calls(),
            call => Assert.EndsWith("--update --fwversion 1.17.0.1 --masserase", call),
            call => Assert.Matches("--deploy --image \"?.*my image.bin\"? --address 0x1E0000$", call));
    }

    [Fact]
    public void A_failed_runtime_update_stops_before_the_image()
    {
        Assert.Contains("status 7", Flash(7, "").Expect(1).Error);
        Assert.Contains("--update", Assert.Single(Calls()));
    }

    [Theory]
    [InlineData("E9005", "--runtime-version")]
    [InlineData("E6000", "dialout")]
    [InlineData("Error E4003: Failed to write", "USB cable")]
    [InlineData("E4000", "hold BOOT")]
    public void The_advice_fits_the_code_that_nanoff_prints(string said, string advice) =>
        Assert.Contains(advice, Flash(7, "", said).Expect(1).Error);

    [Theory]
    [InlineData("Major", "--update", 160)]
    [InlineData("Minor", "--verbosity minimal --update", 150)]
    [InlineData("Major", "--verbosity minimal --update", 0)]
    public void The_stand_in_fails_as_nanoff_does_in_a_pipe_and_without_dotnet_8(string rollForward, string arguments, int status)
    {
        ProcessStartInfo start = new(NanoffStandIn.Write(_box, 0, "done"), arguments) { RedirectStandardOutput = true };
        start.Environment["DOTNET_ROLL_FORWARD"] = rollForward;

        using Process process = Process.Start(start)!;
        process.WaitForExit();

        Assert.Equal(status, process.ExitCode);
    }

    [Fact]
    public void The_latest_runtime_is_asked_for_by_naming_no_version()
    {
        Flash(0, "--runtime-version latest").Expect();
        Assert.EndsWith("--update", Calls()[0]);
    }

    [Theory]
    [InlineData("", 0, 0x1D0000)]
    [InlineData("--board esp32-s3", 9, 0x1A0000)]
    public void A_runtime_with_the_engine_may_fill_its_partition_and_no_more(string board, byte chipId, int partitionBytes)
    {
        WriteRuntime("large.bin", chipId, partitionBytes + 1);
        WriteRuntime("nanoCLR.bin", chipId, partitionBytes);

        Assert.Contains("its partition holds", Flash(0, $"{board} --runtime-file large.bin").Expect(2).Error);
        Assert.DoesNotContain("warning", Flash(0, $"{board} --runtime-file nanoCLR.bin").Expect().Error);
        Assert.Matches("--update --fwversion 1.17.0.285 --clrfile \"?.+nanoCLR.bin\"?$", Calls()[0]);
    }

    [Fact]
    public void A_runtime_built_without_the_engine_is_flashed_with_a_warning()
    {
        WriteRuntime("nanoCLR.bin", 0, 256, "mscorlib");
        Assert.Contains("without the engine", Flash(0, "--runtime-file nanoCLR.bin").Expect().Error);
    }

    [Fact]
    public void Keeping_the_runtime_writes_only_the_image()
    {
        Flash(0, "--keep-runtime").Expect();
        Assert.Contains("--deploy", Assert.Single(Calls()));
    }

    [Fact]
    public void A_missing_nanoff_gets_the_line_that_installs_it() =>
        Assert.Contains("dotnet tool install -g nanoff", _box.Run("flash --port nowhere --nanoff absent").Expect(1).Error);

    [Theory]
    [InlineData("--image absent.bin", "-p:Device=true")]
    [InlineData("--image notes.txt", "not a deployment image")]
    [InlineData("--erase", "--yes")]
    [InlineData("--erase --keep-runtime", "cannot go with")]
    [InlineData("--target ESP32_S3_QUAD", "not a runtime for the ESP32.")]
    [InlineData("--runtime-file s3.bin --keep-runtime", "cannot go with")]
    [InlineData("--runtime-file s3.bin", "s3.bin: this runtime was not built for the ESP32.")]
    [InlineData("--runtime-file notes.txt", "notes.txt: this is not a runtime")]
    [InlineData("--runtime-file bootloader.bin", "bootloader.bin: this is not a runtime")]
    [InlineData("--runtime-file nanoCLR.img", "ends in .bin")]
    [InlineData("--runtime-file absent.bin", "absent.bin")]
    [InlineData("--target -x", "needs a value")]
    [InlineData("--board yahoom", "yahboom")]
    public void Bad_input_never_reaches_nanoff(string options, string cause)
    {
        _box.Write("notes.txt", "not an image");
        File.WriteAllBytes(_box.PathOf("bootloader.bin"), [0xE9, .. new byte[255]]);
        WriteRuntime("s3.bin", 9, 256);
        WriteRuntime("nanoCLR.img", 0, 256);

        Assert.Contains(cause, Flash(0, options).Expect(2).Error);
        Assert.False(File.Exists(_box.PathOf("calls")));
    }

    [Theory]
    [InlineData("flash")]
    [InlineData("flash --port sim")]
    public void It_needs_a_serial_port(string line) => Assert.Contains("USB port", _box.Run(line).Expect(2).Error);

    private string[] Calls() => [.. File.ReadAllLines(_box.PathOf("calls")).Select(call => call.TrimEnd())];

    private ToolRun Flash(int status, string options, string said = "stand-in speaks") =>
        _box.Run($"flash --port nowhere --nanoff {Path.GetFileName(NanoffStandIn.Write(_box, status, said))} {options}");

    /// <summary>The marks of ESP-IDF's application format, and the name of one native assembly.</summary>
    private void WriteRuntime(string name, byte chipId, int length, string assembly = "Grouser.Interop")
    {
        byte[] runtime = new byte[length];
        (runtime[0], runtime[12]) = (0xE9, chipId);
        Convert.FromHexString("3254CDAB").CopyTo(runtime, 32);
        Encoding.ASCII.GetBytes(assembly).CopyTo(runtime, 100);
        File.WriteAllBytes(_box.PathOf(name), runtime);
    }
}
