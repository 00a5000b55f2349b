#!r6rs
;;; .NET from Scheme.
(library (sickle clr)
  (export await current-cancellation-token clr-error? clr-error-exception define-clr-signature)
  (import (sickle internal await) (sickle internal signatures)))
