#!r6rs
;;; R6RS Libraries, sections 7.2 and 7.3.
(library (rnrs conditions (6))
  (export &assertion &condition &error &implementation-restriction &irritants &lexical &message &non-continuable
          &serious &syntax &undefined &violation &warning &who assertion-violation? condition condition-accessor
          condition-irritants condition-message condition-predicate condition-who condition? define-condition-type
          error? implementation-restriction-violation? irritants-condition? lexical-violation?
          make-assertion-violation make-error make-implementation-restriction-violation make-irritants-condition
          make-lexical-violation make-message-condition make-non-continuable-violation make-serious-condition
          make-syntax-violation make-undefined-violation make-violation make-warning make-who-condition
          message-condition? non-continuable-violation? serious-condition? simple-conditions syntax-violation-form
          syntax-violation-subform syntax-violation? undefined-violation? violation? warning? who-condition?)
  (import (sickle internal core) (sickle internal conditions)))
