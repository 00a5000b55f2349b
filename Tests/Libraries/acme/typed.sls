#!r6rs
(library (acme typed)
  (export total rate sum describe tally lookup split keep-if scale-by find-circle or-zero show wrong factorial
          fetch-async spin-async)
  (import (rnrs) (sickle clr) (acme shapes))

  ;;; What it comes to.
  (define-clr-signature (total decimal int) decimal)
  (define (total price count) (* price count))

  (define-clr-signature rate double)
  (define rate 1/4)

  (define-clr-signature (sum (params long)) long)
  (define (sum . numbers) (apply + numbers))

  (define-clr-signature (describe int) string)
  (define-clr-signature (describe char (array short)) string)
  (define (describe . items) (call-with-string-output-port (lambda (port) (write items port))))

  (define-clr-signature (tally (IReadOnlyList string)) (Dictionary string int))
  (define (tally words)
    (let ([table (make-hashtable string-hash string=?)])
      (for-each (lambda (word) (hashtable-update! table word (lambda (count) (+ count 1)) 0)) words)
      table))

  (define-clr-signature (lookup (IReadOnlyDictionary string (IEnumerable int)) string) (nullable int))
  (define (lookup table key) (car (hashtable-ref table key '(#f))))

  (define-clr-signature (split (List int)) (tuple (List int) (array int)))
  (define (split numbers) (partition even? numbers))

  (define-clr-signature (keep-if (Predicate int) (IEnumerable int)) (IReadOnlyList int))
  (define keep-if filter)

  (define-clr-signature (scale-by float) (Func double double))
  (define (scale-by factor) (lambda (x) (* x factor)))

  (define-clr-signature (find-circle (IList shape)) (nullable circle))
  (define (find-circle shapes) (find circle? shapes))

  (define-clr-signature (or-zero (nullable int)) int)
  (define (or-zero number) (or number 0))

  (define-clr-signature (show (nullable string)) Value)
  (define (show text) text)

  (define-clr-signature (fetch-async string CancellationToken) (Task (nullable string)))
  (define (fetch-async key) (and (string=? key "known") "found"))

  (define-clr-signature (spin-async Action CancellationToken) Task)
  (define (spin-async started) (started) (let spin () (spin)))

  (define-clr-signature (wrong) int)
  (define (wrong) "seven")

  (define-clr-signature (factorial BigInteger) BigInteger)
  (define (factorial n) (if (zero? n) 1 (* n (factorial (- n 1))))))
