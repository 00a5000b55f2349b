#!r6rs
;;; .NET from Scheme. See docs/dotnet-from-scheme.md.
(library (sickle clr)
  (export clr-using define-clr-type define-clr-signature
          clr-new clr-call clr-ref clr-set! clr-item clr-item-set! clr-add-handler! clr-remove-handler!
          clr-as clr-is? clr-null clr-typeof clr-let clr-lambda clr-with clr-for-each clr->list
          await current-cancellation-token clr-error? clr-error-exception)
  (import (sickle internal core) (sickle internal clr) (sickle internal await) (sickle internal signatures)))
