#!chezscheme
;;; Foreign memory and ftypes.
(import (chezscheme) (testing))

(define block (foreign-alloc 512))
(define (clear!) (do ([i 0 (+ i 8)]) ((= i 512)) (foreign-set! 'integer-64 block i 0)))
(define (bytes count) (map (lambda (i) (foreign-ref 'unsigned-8 block i)) (iota count)))
(define (offset-of pointer) (- (ftype-pointer-address pointer) block))
(define (round-trip type value) (foreign-set! type block 3 value) (foreign-ref type block 3))
(define (refused? form) (guard (c [(syntax-violation? c) #t]) (eval form (environment '(chezscheme))) #f))

;; Scalars by name
(check (map foreign-sizeof '(short int long-long void* size_t integer-24 unsigned-56 boolean)) '(2 4 8 8 8 3 7 4))
(check (map foreign-alignof '(char short double integer-24 integer-48)) '(1 2 8 1 2))
(check (map round-trip '(integer-8 unsigned-8 integer-24 unsigned-40 integer-64 unsigned-64)
            (list 200 -2 #x800000 -1 (expt 2 63) -1))
       (list -56 254 #x-800000 #xffffffffff (- (expt 2 63)) (- (expt 2 64) 1)))
(check (map round-trip '(float double char wchar_t boolean) '(1.25 1e300 #\xff #\x3bb yes))
       '(1.25 1e300 #\xff #\x3bb #t))
(for-each (lambda (type value) (check-raises (foreign-set! type block 0 value) assertion-violation?))
          '(integer-8 unsigned-8 unsigned-64 int double char string)
          (list 256 -129 (expt 2 64) 1.0 1 #\x100 "text"))
(check-raises (foreign-ref 'int 0 4) assertion-violation?)
(check-raises (foreign-ref 'int "here" 0) assertion-violation?)
(check-raises (foreign-alloc 0) assertion-violation?)
(check-raises (foreign-alloc (expt 2 62)) assertion-violation?)

;; Layout
(define-ftype point (struct [x double] [y double]))
(define-ftype shape
  (struct [origin point] [tag char] [_ short] [corners (array 3 point)] [next (* shape)]
          [extra (union [whole integer-32] [halves (array 2 unsigned-16)])]))
(define-ftype
  [wire (packed (endian big (struct [kind unsigned-8] [length unsigned-32] [scale float]
                                    [flags (bits [urgent unsigned 1] [level signed 4] [_ unsigned 3] [id unsigned 16])]
                                    [host (endian native short)])))]
  [loose (packed (struct [a char] [b (unpacked (struct [c char] [d int]))]))]
  [tail (struct [count int] [items (array 0 double)])]
  [same-point point])
(check (list (ftype-sizeof point) (ftype-sizeof shape) (ftype-sizeof wire) (ftype-sizeof loose) (ftype-sizeof tail)
             (ftype-sizeof unsigned-16))
       '(16 88 14 9 8 2))

(define s (make-ftype-pointer shape block))
(check (map offset-of (list (ftype-&ref shape (tag) s) (ftype-&ref shape (corners 2 y) s) (ftype-&ref shape () s 2)
                            (ftype-&ref shape (extra halves 1) s -1) (ftype-&ref shape (corners *) s *)))
       '(16 64 176 -6 24))
(check (offset-of (ftype-&ref tail (items 9) (make-ftype-pointer tail block))) 80)

;; Access
(clear!)
(ftype-set! shape (corners 1 x) s 2.5)
(ftype-set! shape (next) s (ftype-&ref shape () s 1))
(ftype-set! shape (next * extra whole) s #x10002)
(ftype-set! shape (tag) s 1 #\z)
(check (let ([i 1]) (ftype-ref shape (corners i x) s)) 2.5)
(check (list (ftype-ref shape (extra halves 0) s 1) (ftype-ref shape (next 0 tag) s)) '(2 #\z))
(check (offset-of (ftype-ref shape (next) s)) 88)
(check (ftype-pointer-null? (ftype-ref shape (next * next) s)) #t)
(check (ftype-ref double () (make-ftype-pointer double block) 5) 2.5)
(check-raises (ftype-ref shape (next * next * tag) s) assertion-violation?)
(check-raises (ftype-ref shape (corners 3 x) s) assertion-violation?)
(check-raises (ftype-ref shape (corners -1 x) s) assertion-violation?)
(check-raises (ftype-ref shape (tag) s 'one) assertion-violation?)
(check-raises (ftype-ref shape (tag) block) assertion-violation?)
(check-raises (ftype-set! shape (next) s (ftype-&ref shape (origin) s)) assertion-violation?)
(check-raises (ftype-set! shape (origin x) s 1) assertion-violation?)
(check-raises (make-ftype-pointer shape 1.0) assertion-violation?)

;; Byte order and bits
(clear!)
(define w (make-ftype-pointer wire block))
(ftype-set! wire (length) w #x01020304)
(ftype-set! wire (scale) w 1.0)
(ftype-set! wire (flags id) w #xabcd)
(ftype-set! wire (flags level) w -3)
(ftype-set! wire (flags urgent) w 1)
(ftype-set! wire (host) w 7)
(check (bytes 14) '(0 1 2 3 4 #x3f #x80 0 0 #xe8 #xab #xcd 7 0))
(check (list (ftype-ref wire (length) w) (ftype-ref wire (scale) w) (ftype-ref wire (flags level) w))
       '(#x01020304 1.0 -3))
(check-raises (ftype-set! wire (flags level) w 16) assertion-violation?)
(check (ftype-pointer->sexpr w)
       '(struct [kind 0] [length #x01020304] [scale 1.0] [flags (bits [urgent 1] [level -3] [_ _] [id #xabcd])]
                [host 7]))
(let ()
  (define-ftype [word (bits [all unsigned 64])] [nibbles (bits [low unsigned 4] [high signed 4])])
  (ftype-set! word (all) (make-ftype-pointer word block) -16)
  (check (ftype-ref word (all) (make-ftype-pointer word block)) (- (expt 2 64) 16))
  (check (ftype-pointer->sexpr (make-ftype-pointer nibbles block)) '(bits [low 0] [high -1])))

;; Identity: a struct is also its first field, and a definition makes one type however often it runs.
(check (list (ftype-pointer? s) (ftype-pointer? point s) (ftype-pointer? same-point s) (ftype-pointer? double s)
             (ftype-pointer? shape (ftype-&ref shape (origin) s)) (ftype-pointer? wire s) (ftype-pointer? block))
       '(#t #t #t #t #f #f #f))
(check (map ftype-pointer? (list s 0)) '(#t #f))
(check (ftype-pointer=? s w) #t)
(define (local-type pointer)
  (define-ftype cell (struct [n int]))
  (if pointer (ftype-pointer? cell pointer) (make-ftype-pointer cell 0)))
(check (local-type (local-type #f)) #t)
(check (let () (define-ftype cell (struct [n int])) (ftype-pointer? cell (local-type #f))) #f)
(check (ftype-pointer-address (make-ftype-pointer int -1)) (- (expt 2 64) 1))
(check (format "~s" (make-ftype-pointer point 16)) "#<ftype-pointer point 16>")

;; Inspection
(define-ftype [even (struct [n int] [next (* odd)])] [odd (struct [next (* even)])])
(check (ftype-pointer-ftype s) '(struct [origin point] [tag char] [_ short] [corners (array 3 point)] [next (* shape)]
                                        [extra (union [whole integer-32] [halves (array 2 unsigned-16)])]))
(check (ftype-pointer-ftype (ftype-&ref wire (length) w)) '(endian big unsigned-32))
(clear!)
(let ([e (make-ftype-pointer even block)] [o (make-ftype-pointer odd (+ block 16))])
  (check (ftype-pointer->sexpr e) '(struct [n 0] [next null]))
  (ftype-set! even (next) e (make-ftype-pointer odd (expt 2 55)))
  (check (ftype-pointer->sexpr e) '(struct [n 0] [next (* (struct [next invalid]))]))
  (ftype-set! even (next) e o)
  (ftype-set! odd (next) o e)
  (let* ([next (lambda (sexpr) (cadr (cadr (assq 'next (cdr sexpr)))))] [second (next (ftype-pointer->sexpr e))])
    (check (eq? second (next (next second))) #t)))

;; Locks and counts
(define-ftype shared (struct [count iptr] [lock uptr]))
(let ([p (make-ftype-pointer shared block)])
  (ftype-init-lock! shared (lock) p)
  (check (let* ([first (ftype-lock! shared (lock) p)] [second (ftype-lock! shared (lock) p)]) (list first second))
         '(#t #f))
  (ftype-unlock! shared (lock) p)
  (ftype-spin-lock! shared (lock) p 0)
  (check (ftype-lock! shared (lock) p) #f)
  (ftype-set! shared (count) p -1)
  (check (ftype-locked-incr! shared (count) p) #t)
  (check (ftype-locked-decr! shared (count) p) #f))

(let ([guardian (ftype-guardian shared)])
  (define (drop! index count)
    (let ([p (ftype-&ref shared () (make-ftype-pointer shared block) index)])
      (ftype-set! shared (count) p count)
      (guardian p)))
  (drop! 1 2)
  (drop! 2 1)
  (collect (collect-maximum-generation))
  (check (offset-of (guardian)) 32)
  (check (guardian) #f)
  (check (foreign-ref 'iptr block 16) 1)
  (check-raises (guardian s) assertion-violation?))

;; Reference bytevectors
(let ([table (make-reference-bytevector 24)] [data (bytevector 1 2 3)] [item (list 'kept)])
  (check (map reference-bytevector? (list table data (make-immobile-reference-bytevector 8))) '(#t #f #t))
  (check (bytevector-reference-ref table 16) #f)
  (bytevector-reference-set! table 0 data)
  (bytevector-reference-set! table 8 (list 1 2))
  (collect (collect-maximum-generation))
  (check (foreign-ref 'unsigned-8 (bytevector-u64-native-ref table 0) 2) 3)
  (check (list (eq? (bytevector-reference*-ref table 0) data) (bytevector-reference-ref table 8)) '(#t (1 2)))
  (bytevector-u64-native-set! table 16 block)
  (check (bytevector-reference*-ref table 16) block)
  (check (map (lambda (x) (eq? x (reference-address->object (object->reference-address x)))) (list item -5 #\a #f '()))
         '(#t #t #t #t #t))
  (check (reference*-address->object block) block)
  (check-raises (reference-address->object block) assertion-violation?)
  (check-raises (bytevector-reference-set! table 17 data) assertion-violation?)
  (check-raises (bytevector-reference-ref (make-bytevector 8 0) 0) assertion-violation?))

;; Mistakes found during expansion
(for-each (lambda (body) (check (and (refused? `(let () ,@body #t)) body) body))
          '([(define-ftype a (struct [x a]))]
            [(define-ftype a a)]
            [(define-ftype a (struct [x int] [x int]))]
            [(define-ftype a (bits [x signed 7]))]
            [(define-ftype a (array -1 int))]
            [(define-ftype a (array 2 (function () void)))]
            [(define-ftype a (struct [x int])) (ftype-ref a (y) 0)]
            [(define-ftype a (struct [x int])) (ftype-ref a () 0)]
            [(define-ftype a (struct [x int])) (ftype-lock! a (x) 0)]
            [(define-ftype a (struct [x int])) (ftype-guardian a)]
            [(define-ftype a (bits [x signed 8])) (ftype-&ref a (x) 0)]
            [(ftype-sizeof nothing)]))

(foreign-free block)
(finish)
