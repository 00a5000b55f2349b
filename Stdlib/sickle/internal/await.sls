#!r6rs
;;; Tasks, cancellation and .NET exceptions. The driver does the work, so these are all primitives.
(library (sickle internal await)
  (export await current-cancellation-token clr-error? clr-error-exception)
  (import (sickle internal core)))
