#!r6rs
;;; Visiting the members of a character set, always in ascending order. SRFI 14.
(library (sickle internal srfi char-set-traversal)
  (export char-set-cursor char-set-ref char-set-cursor-next end-of-char-set? char-set-fold char-set-for-each
          char-set-map char-set-unfold char-set-unfold! char-set-filter char-set-filter! char-set->list
          char-set->string char-set-size char-set-count char-set-every char-set-any)
  (import (rnrs) (sickle internal arguments) (sickle internal char-sets)
          (only (sickle internal core) $require-procedure void))

  (define (checked who set) (check-argument who char-set? set "a character set"))
  (define (edges-of who set) (char-set-edges (checked who set)))

  ;;; A cursor is a fixnum: the index of a range's first edge, times the span of Unicode, plus a code in that range.

  (define span #x110000)
  (define the-end -1)

  (define (range-cursor edges index)
    (if (fx<? index (vector-length edges)) (fx+ (fx* index span) (vector-ref edges index)) the-end))

  (define (advance edges cursor)
    (let-values ([(index code) (fxdiv-and-mod cursor span)])
      (if (fx<? (fx+ code 1) (vector-ref edges (fx+ index 1))) (fx+ cursor 1) (range-cursor edges (fx+ index 2)))))

  (define (cursor-char cursor) (integer->char (fxmod cursor span)))

  (define (check-cursor who edges cursor)
    (define (inside? cursor)
      (and (index? cursor)
           (let-values ([(index code) (fxdiv-and-mod cursor span)])
             (and (fxeven? index)
                  (fx<? index (vector-length edges))
                  (fx<=? (vector-ref edges index) code (fx- (vector-ref edges (fx+ index 1)) 1))))))
    (check-argument who inside? cursor "a cursor at a member of the set"))

  (define (char-set-cursor set) (range-cursor (edges-of 'char-set-cursor set) 0))

  (define (end-of-char-set? cursor)
    (fx=? (check-argument 'end-of-char-set? fixnum? cursor "a cursor") the-end))

  (define (char-set-ref set cursor)
    (cursor-char (check-cursor 'char-set-ref (edges-of 'char-set-ref set) cursor)))

  (define (char-set-cursor-next set cursor)
    (let ([edges (edges-of 'char-set-cursor-next set)])
      (advance edges (check-cursor 'char-set-cursor-next edges cursor))))

  ;; Stops early at a result that is FINAL?.
  (define (fold-until who final? f seed set)
    (let ([edges (edges-of who set)])
      (let visit ([cursor (range-cursor edges 0)] [seed seed])
        (if (or (fx=? cursor the-end) (final? seed))
            seed
            (visit (advance edges cursor) (f (cursor-char cursor) seed))))))

  (define (fold-members who f seed set) (fold-until who (lambda (seed) #f) f seed set))

  (define (char-set-fold f seed set)
    ($require-procedure 'char-set-fold f)
    (fold-members 'char-set-fold f seed set))

  (define (char-set-for-each f set)
    ($require-procedure 'char-set-for-each f)
    (fold-members 'char-set-for-each (lambda (char nothing) (f char) nothing) (void) set))

  (define (char-set-count wanted? set)
    ($require-procedure 'char-set-count wanted?)
    (fold-members 'char-set-count (lambda (char count) (if (wanted? char) (fx+ count 1) count)) 0 set))

  (define (char-set-every test set)
    ($require-procedure 'char-set-every test)
    (fold-until 'char-set-every not (lambda (char previous) (test char)) #t set))

  (define (char-set-any test set)
    ($require-procedure 'char-set-any test)
    (fold-until 'char-set-any values (lambda (char previous) (test char)) #f set))

  (define (char-set-size set)
    (let ([edges (edges-of 'char-set-size set)])
      (do ([index 0 (fx+ index 2)]
           [size 0 (fx+ size (fx- (vector-ref edges (fx+ index 1)) (vector-ref edges index)))])
          ((fx=? index (vector-length edges)) size))))

  (define (char-set->list set) (reverse (fold-members 'char-set->list cons '() set)))
  (define (char-set->string set) (list->string (reverse (fold-members 'char-set->string cons '() set))))

  ;;; New sets are gathered as ranges, so that a run of characters takes one pair.

  (define (add-char who char ranges)
    (let ([code (char->integer (check-argument who char? char "a character"))])
      (if (and (pair? ranges) (fx=? code (cdar ranges)))
          (cons (cons (caar ranges) (fx+ code 1)) (cdr ranges))
          (cons (cons code (fx+ code 1)) ranges))))

  (define (add-ranges who base ranges)
    (combine-char-sets (lambda (old? new?) (or old? new?)) (checked who base) (ranges->char-set ranges)))

  (define (char-set-map f set)
    ($require-procedure 'char-set-map f)
    (ranges->char-set
      (fold-members 'char-set-map (lambda (char ranges) (add-char 'char-set-map (f char) ranges)) '() set)))

  (define (add-wanted who wanted? set base)
    ($require-procedure who wanted?)
    (add-ranges who base
      (fold-members who (lambda (char ranges) (if (wanted? char) (add-char who char ranges) ranges)) '() set)))

  (define-with-defaults (char-set-filter wanted? set) ([base (char-set)])
    (add-wanted 'char-set-filter wanted? set base))

  (define (char-set-filter! wanted? set base) (add-wanted 'char-set-filter! wanted? set base))

  (define (add-unfolded who done? make-char next seed base)
    (for-each (lambda (f) ($require-procedure who f)) (list done? make-char next))
    (let unfold ([seed seed] [ranges '()])
      (if (done? seed)
          (add-ranges who base ranges)
          (let ([ranges (add-char who (make-char seed) ranges)])
            (unfold (next seed) ranges)))))

  (define-with-defaults (char-set-unfold done? make-char next seed) ([base (char-set)])
    (add-unfolded 'char-set-unfold done? make-char next seed base))

  (define (char-set-unfold! done? make-char next seed base)
    (add-unfolded 'char-set-unfold! done? make-char next seed base)))
