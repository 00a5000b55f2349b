#!r6rs
;;; .NET from Scheme.
(library (sickle clr)
  (export await current-cancellation-token clr-error? clr-error-exception)
  (import (sickle internal await)))
