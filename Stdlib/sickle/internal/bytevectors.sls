#!r6rs
;;; The one piece of syntax in (rnrs bytevectors).
(library (sickle internal bytevectors)
  (export endianness)
  (import (sickle internal core))

  (define-syntax endianness
    (lambda (form)
      (syntax-case form ()
        [(_ name)
         (if (memq (syntax->datum #'name) '(big little))
             #''name
             (syntax-violation 'endianness "expected big or little" form #'name))]
        [_ (syntax-violation 'endianness "expected (endianness big) or (endianness little)" form)]))))
