using System.Text;
using CsCheck;
using Grouser.Files;
using Grouser.Model;

namespace Grouser.Tests;

public sealed class TextDecoderTests
{
    public static TheoryData<string> Forms => [.. SavedForms.Names];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_saved_form_gives_the_same_lines(string form)
    {
        SourceText source = TextDecoder.Decode("a.toml", SavedForms.Save(form, "name = \"Düne – 30°\"\nkc = 1\n"));

        Assert.Equal(
            ["name = \"Düne – 30°\"", "kc = 1"],
            source.Text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public void Only_a_guessed_code_page_is_warned_of()
    {
        List<string> warnings = [];

        TextDecoder.Decode("good.csv", "é"u8, warnings.Add);
        TextDecoder.Decode("old.csv", [0xE9], warnings.Add);

        Assert.StartsWith("old.csv is not Unicode", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_spreadsheet_is_refused_with_advice()
    {
        InputException error =
            Assert.Throws<InputException>(() => TextDecoder.Decode("a.xlsx", Encoding.ASCII.GetBytes("PK\u0003\u0004xl")));

        Assert.Contains("save it as CSV", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_bytes_are_refused_or_give_text_with_plain_line_ends() =>
        Gen.OneOf(Gen.Byte, Gen.OneOf<byte>(0, 10, 13, 0xFE, 0xFF)).Array[0, 40].Seeded(bytes =>
        {
            Exception? error = Record.Exception(() => Assert.DoesNotMatch("[\r\0\uFEFF]", TextDecoder.Decode("a", bytes).Text));

            Assert.True(error is null or InputException, error?.ToString());
        }, count: 2000);
}
