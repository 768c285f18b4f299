using ClusterLinkPredict.Cli.Frame;

namespace ClusterLinkPredict.Cli.Tests.Frame;

public class TerminalTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_screen_gets_escape_codes_only_if_it_takes_them(bool takes)
    {
        var screen = new Terminal(Stream.Null, Stream.Null, Stream.Null, _ => null)
        {
            OutputIsScreen = true,
            ErrorIsScreen = true,
            TakesEscapeCodes = takes,
        };
        Assert.Equal((takes, takes), (screen.Colour, new Notices(screen).CanRedraw));
    }
}
