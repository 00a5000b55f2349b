#!r6rs
;;; R6RS Libraries, section 6.4.
(library (rnrs records inspection (6))
  (export record-field-mutable? record-rtd record-type-field-names record-type-generative? record-type-name
          record-type-opaque? record-type-parent record-type-sealed? record-type-uid record?)
  (import (sickle internal core)))
