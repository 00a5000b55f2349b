#!r6rs
;;; Making, comparing and combining character sets. SRFI 14.
;;; Sets are immutable, so a procedure that may reuse its argument never does.
(library (sickle internal srfi char-set-algebra)
  (export char-set= char-set<= char-set-hash char-set-copy ->char-set list->char-set list->char-set!
          string->char-set string->char-set! ucs-range->char-set ucs-range->char-set! char-set-adjoin
          char-set-adjoin! char-set-delete char-set-delete! char-set-union char-set-union! char-set-intersection
          char-set-intersection! char-set-difference char-set-difference! char-set-xor char-set-xor!
          char-set-diff+intersection char-set-diff+intersection!)
  (import (rnrs) (sickle internal arguments) (sickle internal char-sets)
          (only (sickle internal core) $require-list $require-string))

  (define (checked who set) (check-argument who char-set? set "a character set"))

  (define (either a b) (or a b))
  (define (both a b) (and a b))
  (define (only-first a b) (and a (not b)))
  (define (only-one a b) (not (eq? a b)))

  (define (combine who keep? first others)
    (fold-left (lambda (result set) (combine-char-sets keep? result (checked who set))) (checked who first) others))

  (define (each-neighbour? who related? sets)
    (for-each (lambda (set) (checked who set)) sets)
    (let compare ([rest sets])
      (or (null? rest)
          (null? (cdr rest))
          (and (related? (car rest) (cadr rest)) (compare (cdr rest))))))

  (define (char-set= . sets)
    (each-neighbour? 'char-set= (lambda (a b) (equal? (char-set-edges a) (char-set-edges b))) sets))

  (define (char-set<= . sets)
    (each-neighbour? 'char-set<= (lambda (a b) (equal? (char-set-edges (combine-char-sets only-first a b)) '#())) sets))

  (define-with-defaults (char-set-hash set) ([bound 0])
    (check-argument 'char-set-hash (lambda (n) (and (exact-integer? n) (>= n 0))) bound "a valid bound")
    (let ([hash (fold-left (lambda (hash edge) (fxand (fx+ (fx* hash 8191) edge) #x3FFFFFFF))
                           0
                           (vector->list (char-set-edges (checked 'char-set-hash set))))])
      (if (zero? bound) hash (mod hash bound))))

  (define (char-set-copy set) (checked 'char-set-copy set))

  (define (->char-set object)
    (cond [(char-set? object) object]
          [(or (char? object) (string? object)) (char-set object)]
          [else (assertion-violation '->char-set "not a character, a string or a character set" object)]))

  (define (change who keep? base chars)
    (define (range-of char)
      (let ([code (char->integer (check-argument who char? char "a character"))])
        (cons code (fx+ code 1))))
    ($require-list who chars)
    (combine-char-sets keep? (checked who base) (ranges->char-set (map range-of chars))))

  (define-with-defaults (list->char-set chars) ([base (char-set)]) (change 'list->char-set either base chars))
  (define (list->char-set! chars base) (change 'list->char-set! either base chars))

  (define (add-string who text base)
    ($require-string who text)
    (change who either base (string->list text)))

  (define-with-defaults (string->char-set text) ([base (char-set)]) (add-string 'string->char-set text base))
  (define (string->char-set! text base) (add-string 'string->char-set! text base))

  (define (add-range who start past strict? base)
    (unless (and (exact-integer? start) (exact-integer? past) (<= 0 start past))
      (assertion-violation who "invalid start and end" start past))
    (when (and strict? (< start past) (> past #x110000))
      (assertion-violation who "the range goes beyond Unicode" start past))
    (combine who either base (list (ranges->char-set (list (cons (min start #x110000) (min past #x110000)))))))

  (define-with-defaults (ucs-range->char-set start past) ([strict? #f] [base (char-set)])
    (add-range 'ucs-range->char-set start past strict? base))

  (define (ucs-range->char-set! start past strict? base) (add-range 'ucs-range->char-set! start past strict? base))

  (define (char-set-adjoin set . chars) (change 'char-set-adjoin either set chars))
  (define (char-set-adjoin! set . chars) (change 'char-set-adjoin! either set chars))
  (define (char-set-delete set . chars) (change 'char-set-delete only-first set chars))
  (define (char-set-delete! set . chars) (change 'char-set-delete! only-first set chars))

  (define (char-set-union . sets) (combine 'char-set-union either (char-set) sets))
  (define (char-set-union! set . others) (combine 'char-set-union! either set others))
  (define (char-set-intersection . sets) (combine 'char-set-intersection both (char-set-complement (char-set)) sets))
  (define (char-set-intersection! set . others) (combine 'char-set-intersection! both set others))
  (define (char-set-difference set . others) (combine 'char-set-difference only-first set others))
  (define (char-set-difference! set . others) (combine 'char-set-difference! only-first set others))
  (define (char-set-xor . sets) (combine 'char-set-xor only-one (char-set) sets))
  (define (char-set-xor! set . others) (combine 'char-set-xor! only-one set others))

  (define (split who set others)
    (let ([union (list (combine who either (char-set) others))])
      (values (combine who only-first set union) (combine who both set union))))

  (define (char-set-diff+intersection set . others) (split 'char-set-diff+intersection set others))
  (define (char-set-diff+intersection! set other . more) (split 'char-set-diff+intersection! set (cons other more))))
