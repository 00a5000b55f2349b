#!r6rs
;;; Gives an export a typed C# signature: (define-clr-signature (total decimal int) decimal).
;;; The form only records itself. The compiler reads and checks it, in Compiler/Core/Facade/Planning/Signatures.cs.
(library (sickle internal signatures)
  (export define-clr-signature)
  (import (sickle internal core))

  (define-syntax define-clr-signature
    (lambda (form)
      (syntax-case form ()
        [(_ (name parameter ...) result)
         (identifier? #'name)
         #'(define-syntax signature ($static (clr-signature name (parameter ...) result)))]
        [(_ name type)
         (identifier? #'name)
         #'(define-syntax signature ($static (clr-signature name #f type)))]
        [_ (syntax-violation
             #f "expected (define-clr-signature (name type ...) result-type) or (define-clr-signature name type)"
             form)]))))
