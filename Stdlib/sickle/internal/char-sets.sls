#!r6rs
;;; Immutable character sets: the one type behind SRFI 14 and (mit strings).
;;;
;;; A set is its edges: an ascending vector of the code points at which membership flips, starting outside. So
;;; #(48 58) is the ASCII digits. No set holds a surrogate, which makes the edges of equal sets equal. A set made from
;;; a predicate finds its edges only if asked, because that means trying every character.
(library (sickle internal char-sets)
  (export char-set char-set? char-set-contains? char-set-complement char-set:whitespace
          char-set-edges ranges->char-set predicate->char-set combine-char-sets char-matcher)
  (import (rnrs) (sickle internal arguments))

  (define-record-type (<char-set> make-char-set char-set?)
    (nongenerative sickle:char-set)
    (sealed #t)
    (opaque #t)
    (fields (immutable predicate set-predicate) (mutable edges known-edges known-edges-set!)))

  (define code-limit #x110000)
  (define every-character '#(0 #xD800 #xE000 #x110000))

  (define (edges->char-set edges) (make-char-set #f edges))

  ;; MEMBER? must always give the same answer for a character.
  (define (predicate->char-set member?) (make-char-set member? #f))

  (define (char-set-edges set)
    (unless (known-edges set)
      (known-edges-set! set (find-edges (set-predicate set))))
    (known-edges set))

  (define (find-edges member?)
    (let scan ([code 0] [inside? #f] [edges '()])
      (cond [(fx=? code code-limit) (list->vector (reverse (if inside? (cons code edges) edges)))]
            [(eq? inside? (and (not (fx<=? #xD800 code #xDFFF)) (member? (integer->char code)) #t))
             (scan (fx+ code 1) inside? edges)]
            [else (scan (fx+ code 1) (not inside?) (cons code edges))])))

  ;; KEEP? is told whether a code point is inside A and inside B. It must refuse one that is in neither.
  (define (merge-edges keep? a b)
    (define (edge edges index)
      (if (fx<? index (vector-length edges)) (vector-ref edges index) (greatest-fixnum)))
    (let merge ([i 0] [j 0] [inside? #f] [edges '()])
      (let ([code (fxmin (edge a i) (edge b j))])
        (if (fx>? code code-limit)
            (list->vector (reverse edges))
            (let* ([i (if (fx=? code (edge a i)) (fx+ i 1) i)]
                   [j (if (fx=? code (edge b j)) (fx+ j 1) j)]
                   [kept? (keep? (fxodd? i) (fxodd? j))])
              (merge i j kept? (if (eq? kept? inside?) edges (cons code edges))))))))

  ;; Union, intersection and the like. KEEP? takes two booleans and gives one, as for merge-edges.
  (define (combine-char-sets keep? a b)
    (edges->char-set (merge-edges keep? (char-set-edges a) (char-set-edges b))))

  ;; RANGES are pairs of code points (start . past), in any order. They may overlap, and cover what is no character.
  (define (ranges->char-set ranges)
    (define (add-range edges range)
      (let ([start (car range)] [past (cdr range)])
        (cond [(fx>=? start past) edges]
              [(and (pair? edges) (fx<=? start (car edges))) (cons (fxmax past (car edges)) (cdr edges))]
              [else (cons* past start edges)])))
    (let ([edges (fold-left add-range '() (list-sort (lambda (a b) (fx<? (car a) (car b))) ranges))])
      (edges->char-set (merge-edges (lambda (listed? valid?) (and listed? valid?))
                                    (list->vector (reverse edges))
                                    every-character))))

  (define (char-set . members)
    (define (add-char ranges char)
      (let ([code (char->integer char)])
        (cons (cons code (fx+ code 1)) ranges)))
    (define (add-member ranges member)
      (cond [(char? member) (add-char ranges member)]
            [(string? member) (fold-left add-char ranges (string->list member))]
            [else (assertion-violation 'char-set "not a character or a string" member)]))
    (ranges->char-set (fold-left add-member '() members)))

  (define (inside-edges? edges code)
    (let search ([low 0] [high (vector-length edges)])
      (if (fx=? low high)
          (fxodd? low)
          (let ([middle (fxarithmetic-shift-right (fx+ low high) 1)])
            (if (fx<? code (vector-ref edges middle)) (search low middle) (search (fx+ middle 1) high))))))

  (define (char-set-contains? set char)
    (check-argument 'char-set-contains? char-set? set "a character set")
    (check-argument 'char-set-contains? char? char "a character")
    (let ([member? (set-predicate set)])
      (if member?
          (and (member? char) #t)
          (inside-edges? (known-edges set) (char->integer char)))))

  (define (char-set-complement set)
    (check-argument 'char-set-complement char-set? set "a character set")
    (if (known-edges set)
        (edges->char-set (merge-edges (lambda (member? valid?) (and valid? (not member?)))
                                      (known-edges set)
                                      every-character))
        (let ([member? (set-predicate set)])
          (predicate->char-set (lambda (char) (not (member? char)))))))

  ;; The predicate that a character, a set or a predicate stands for.
  (define (char-matcher who criterion)
    (cond [(char? criterion) (lambda (char) (char=? char criterion))]
          [(char-set? criterion) (lambda (char) (char-set-contains? criterion char))]
          [(procedure? criterion) criterion]
          [else (assertion-violation who "not a character, a character set or a predicate" criterion)]))

  (define char-set:whitespace (predicate->char-set char-whitespace?)))
