using Sickle.Tests.EndToEnd;

namespace Sickle.Tests.Mail;

public sealed class MissingLibraryTests : ToolFixture
{
    [Test]
    public void TheErrorSaysWhatToInstall()
    {
        Space.Variables["SICKLE_LIBESMTP"] = Space.PathOf("absent");
        Space.Write("main.sps", """
            (import (rnrs) (vicare email libesmtp) (vicare email libesmtp features))
            (unless HAVE_LIBESMTP (smtp-create-session))
            """);
        AssertRefused(Space.Sickle("run", "main.sps"), 70, "libesmtp6");
    }
}
