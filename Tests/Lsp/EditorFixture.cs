using Sickle.Tests.EndToEnd;

namespace Sickle.Tests.Lsp;

public abstract class EditorFixture : ToolFixture
{
    protected const string Geometry = """
        ;;; Points in the plane.
        (library (acme geometry)
          (export make-point point-x (rename (scale stretch)) swap!)
          (import (rnrs))

          ;;; A place.
          (define-record-type point
            (fields x (mutable y)))

          ;;; P, FACTOR times as far
          ;;; from the origin.
          (define (scale p factor)
            (make-point (* factor (point-x p)) (* factor (point-y p))))

          ;;; Exchanges two variables.
          (define-syntax swap!
            (syntax-rules ()
              [(_ left right) (let ([old left]) (set! left right) (set! right old))])))
        """;

    private protected async Task<Editor> StartAsync(params string[] arguments)
    {
        var editor = new Editor(Space, arguments);
        try
        {
            await editor.InitializeAsync();
            return editor;
        }
        catch
        {
            editor.Dispose();
            throw;
        }
    }
}
