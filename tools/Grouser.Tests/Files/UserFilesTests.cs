using Grouser.Files;
using Grouser.Model;

namespace Grouser.Tests;

public sealed class UserFilesTests : IDisposable
{
    private readonly Sandbox _box = new();
    private readonly UserFiles _files;

    public UserFilesTests()
    {
        _files = new() { Folder = _box.Folder };
        _box.Write("data/in.csv", "old");
    }

    public void Dispose() => _box.Dispose();

    [Fact]
    public void An_interrupted_write_leaves_the_old_file_and_no_draft()
    {
        Assert.Throws<OperationCanceledException>(() => _files.Write("data/in.csv", writer =>
        {
            writer.Write(new string('x', 200_000));
            throw new OperationCanceledException();
        }));

        Assert.Equal("old", _box.Read("data/in.csv"));
        Assert.Single(Directory.GetFiles(_box.PathOf("data")));
    }

    [Fact]
    public void An_input_is_not_overwritten_under_any_of_its_names()
    {
        List<string> names = ["data/in.csv", "./data/../data/in.csv", _box.PathOf("data/in.csv")];

        // Windows lets only administrators make links.
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(_box.PathOf("link.csv"), "data/in.csv");
            Directory.CreateSymbolicLink(_box.PathOf("linked"), "data");
            names.AddRange("link.csv", "linked/in.csv");
        }

        _files.Read("data/in.csv");

        Assert.All(names, name => AssertRefused("inputs are never overwritten", () => _files.Write(name, "new")));
        Assert.Equal("old", _box.Read("data/in.csv"));
    }

    [Fact]
    public void A_file_over_the_limit_is_refused()
    {
        _box.Write("big.toml", new('#', (1 << 20) + 1));

        AssertRefused("big.toml: the file is larger than the limit of 1 MB", () => _files.Read("big.toml", maxMegabytes: 1));
    }

    [Fact]
    public void A_wrong_path_is_named_with_its_cause()
    {
        AssertRefused("none.csv: there is no such file", () => _files.Read("none.csv"));
        AssertRefused("data: this is a folder", () => _files.Read("data"));
        AssertRefused("data: this is a folder", () => _files.CheckOutput("data"));
        AssertRefused("data/in.csv/out.csv: it cannot be written", () => _files.CheckOutput("data/in.csv/out.csv"));
    }

    private static void AssertRefused(string cause, Action action) =>
        Assert.Contains(cause, Assert.Throws<InputException>(action).Message, StringComparison.Ordinal);
}
