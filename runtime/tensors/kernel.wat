;; Matrix products of float32s, in WebAssembly SIMD. scripts/bundle-kernel.js compiles this, and simd.ts calls it.
;; Addresses and strides are in bytes. The result `c` is row by row, and both functions may write up to
;; 3 rows and 32 bytes past its end.
(module
  (import "host" "memory" (memory 1))

  ;; c[i, j] = the sum over p of a[i * aRow + p * aStep] * b[p * bStep + j * bColumn].
  ;; Eight columns of b at a time are packed into `panel`, and meet four rows of a at a time in eight registers.
  ;; The blocks of columns go from last to first, so that what a short block spills into the next row is overwritten.
  (func (export "tiles")
    (param $a i32) (param $aRow i32) (param $aStep i32)
    (param $b i32) (param $bStep i32) (param $bColumn i32)
    (param $c i32) (param $panel i32) (param $m i32) (param $n i32) (param $k i32)
    (local $j i32) (local $i i32) (local $left i32) (local $cRow i32) (local $end i32)
    (local $from i32) (local $to i32) (local $row1 i32) (local $row2 i32) (local $row3 i32)
    (local $x v128) (local $low v128) (local $high v128)
    (local $l0 v128) (local $h0 v128) (local $l1 v128) (local $h1 v128)
    (local $l2 v128) (local $h2 v128) (local $l3 v128) (local $h3 v128)
    (local.set $cRow (i32.shl (local.get $n) (i32.const 2)))
    (local.set $end (i32.add (local.get $panel) (i32.shl (local.get $k) (i32.const 5))))
    (local.set $j (i32.and (i32.sub (local.get $n) (i32.const 1)) (i32.const -8)))
    (loop $columns
      (call $pack
        (i32.add (local.get $b) (i32.mul (local.get $j) (local.get $bColumn)))
        (local.get $bStep) (local.get $bColumn) (i32.sub (local.get $n) (local.get $j))
        (local.get $panel) (local.get $end))
      (local.set $i (i32.const 0))
      (loop $rows
        ;; A row past the last is read as the first of the four.
        (local.set $left (i32.sub (local.get $m) (local.get $i)))
        (local.set $row1 (i32.mul (local.get $aRow) (i32.gt_u (local.get $left) (i32.const 1))))
        (local.set $row2 (i32.mul (i32.shl (local.get $aRow) (i32.const 1)) (i32.gt_u (local.get $left) (i32.const 2))))
        (local.set $row3 (i32.mul (i32.mul (local.get $aRow) (i32.const 3)) (i32.gt_u (local.get $left) (i32.const 3))))
        (local.set $from (i32.add (local.get $a) (i32.mul (local.get $i) (local.get $aRow))))
        (local.set $to (local.get $panel))
        (local.set $l0 (local.tee $h0 (local.tee $l1 (local.tee $h1
          (local.tee $l2 (local.tee $h2 (local.tee $l3 (local.tee $h3 (v128.const i32x4 0 0 0 0)))))))))
        (loop $steps
          (local.set $low (v128.load (local.get $to)))
          (local.set $high (v128.load offset=16 (local.get $to)))
          (local.set $x (v128.load32_splat (local.get $from)))
          (local.set $l0 (f32x4.add (local.get $l0) (f32x4.mul (local.get $x) (local.get $low))))
          (local.set $h0 (f32x4.add (local.get $h0) (f32x4.mul (local.get $x) (local.get $high))))
          (local.set $x (v128.load32_splat (i32.add (local.get $from) (local.get $row1))))
          (local.set $l1 (f32x4.add (local.get $l1) (f32x4.mul (local.get $x) (local.get $low))))
          (local.set $h1 (f32x4.add (local.get $h1) (f32x4.mul (local.get $x) (local.get $high))))
          (local.set $x (v128.load32_splat (i32.add (local.get $from) (local.get $row2))))
          (local.set $l2 (f32x4.add (local.get $l2) (f32x4.mul (local.get $x) (local.get $low))))
          (local.set $h2 (f32x4.add (local.get $h2) (f32x4.mul (local.get $x) (local.get $high))))
          (local.set $x (v128.load32_splat (i32.add (local.get $from) (local.get $row3))))
          (local.set $l3 (f32x4.add (local.get $l3) (f32x4.mul (local.get $x) (local.get $low))))
          (local.set $h3 (f32x4.add (local.get $h3) (f32x4.mul (local.get $x) (local.get $high))))
          (local.set $from (i32.add (local.get $from) (local.get $aStep)))
          (br_if $steps (i32.ne (local.tee $to (i32.add (local.get $to) (i32.const 32))) (local.get $end))))
        (local.set $to (i32.add (local.get $c)
          (i32.add (i32.mul (local.get $i) (local.get $cRow)) (i32.shl (local.get $j) (i32.const 2)))))
        (v128.store (local.get $to) (local.get $l0))
        (v128.store offset=16 (local.get $to) (local.get $h0))
        (v128.store (local.tee $to (i32.add (local.get $to) (local.get $cRow))) (local.get $l1))
        (v128.store offset=16 (local.get $to) (local.get $h1))
        (v128.store (local.tee $to (i32.add (local.get $to) (local.get $cRow))) (local.get $l2))
        (v128.store offset=16 (local.get $to) (local.get $h2))
        (v128.store (local.tee $to (i32.add (local.get $to) (local.get $cRow))) (local.get $l3))
        (v128.store offset=16 (local.get $to) (local.get $h3))
        (br_if $rows (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 4))) (local.get $m))))
      (br_if $columns (i32.ge_s (local.tee $j (i32.sub (local.get $j) (i32.const 8))) (i32.const 0)))))

  ;; Copies up to eight of the `left` columns, so that each step's eight values are side by side.
  (func $pack (param $b i32) (param $bStep i32) (param $bColumn i32) (param $left i32) (param $panel i32) (param $end i32)
    (local $from i32) (local $to i32) (local $lane i32)
    (if (i32.and (i32.eq (local.get $bColumn) (i32.const 4)) (i32.ge_u (local.get $left) (i32.const 8)))
      (then
        (loop $steps
          (v128.store (local.get $panel) (v128.load (local.get $b)))
          (v128.store offset=16 (local.get $panel) (v128.load offset=16 (local.get $b)))
          (local.set $b (i32.add (local.get $b) (local.get $bStep)))
          (br_if $steps (i32.ne (local.tee $panel (i32.add (local.get $panel) (i32.const 32))) (local.get $end))))
        (return)))
    (loop $lanes
      (local.set $from (local.get $b))
      (local.set $to (i32.add (local.get $panel) (i32.shl (local.get $lane) (i32.const 2))))
      (loop $steps
        (i32.store (local.get $to) (i32.load (local.get $from)))
        (local.set $from (i32.add (local.get $from) (local.get $bStep)))
        (br_if $steps (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 32))) (local.get $end))))
      ;; Past the last column, that one is repeated.
      (local.set $lane (i32.add (local.get $lane) (i32.const 1)))
      (local.set $b (i32.add (local.get $b) (i32.mul (local.get $bColumn) (i32.lt_u (local.get $lane) (local.get $left)))))
      (br_if $lanes (i32.lt_u (local.get $lane) (i32.const 8)))))

  ;; c[j] = the sum over p of a[p] * b[j * bColumn + p]: one vector against `n` others, four at a time, with no packing.
  (func (export "dots") (param $a i32) (param $b i32) (param $bColumn i32) (param $c i32) (param $n i32) (param $k i32)
    (local $p i32) (local $whole i32) (local $b1 i32) (local $b2 i32) (local $b3 i32)
    (local $x v128) (local $s0 v128) (local $s1 v128) (local $s2 v128) (local $s3 v128)
    (local.set $k (i32.shl (local.get $k) (i32.const 2)))
    (local.set $whole (i32.and (local.get $k) (i32.const -16)))
    (loop $columns
      (local.set $b1 (i32.add (local.get $b) (i32.mul (local.get $bColumn) (i32.gt_u (local.get $n) (i32.const 1)))))
      (local.set $b2 (i32.add (local.get $b1) (i32.mul (local.get $bColumn) (i32.gt_u (local.get $n) (i32.const 2)))))
      (local.set $b3 (i32.add (local.get $b2) (i32.mul (local.get $bColumn) (i32.gt_u (local.get $n) (i32.const 3)))))
      (local.set $s0 (local.tee $s1 (local.tee $s2 (local.tee $s3 (v128.const i32x4 0 0 0 0)))))
      (local.set $p (i32.const 0))
      (if (local.get $whole)
        (then
          (loop $fours
            (local.set $x (v128.load (i32.add (local.get $a) (local.get $p))))
            (local.set $s0 (f32x4.add (local.get $s0) (f32x4.mul (local.get $x) (v128.load (i32.add (local.get $b) (local.get $p))))))
            (local.set $s1 (f32x4.add (local.get $s1) (f32x4.mul (local.get $x) (v128.load (i32.add (local.get $b1) (local.get $p))))))
            (local.set $s2 (f32x4.add (local.get $s2) (f32x4.mul (local.get $x) (v128.load (i32.add (local.get $b2) (local.get $p))))))
            (local.set $s3 (f32x4.add (local.get $s3) (f32x4.mul (local.get $x) (v128.load (i32.add (local.get $b3) (local.get $p))))))
            (br_if $fours (i32.ne (local.tee $p (i32.add (local.get $p) (i32.const 16))) (local.get $whole))))))
      ;; From four lanes for each column to one.
      (local.set $s0 (call $pairs (call $pairs (local.get $s0) (local.get $s1)) (call $pairs (local.get $s2) (local.get $s3))))
      (block $done
        (loop $ones
          (br_if $done (i32.eq (local.get $p) (local.get $k)))
          (local.set $x (v128.load32_splat (i32.add (local.get $b) (local.get $p))))
          (local.set $x (v128.load32_lane 1 (i32.add (local.get $b1) (local.get $p)) (local.get $x)))
          (local.set $x (v128.load32_lane 2 (i32.add (local.get $b2) (local.get $p)) (local.get $x)))
          (local.set $x (v128.load32_lane 3 (i32.add (local.get $b3) (local.get $p)) (local.get $x)))
          (local.set $s0 (f32x4.add (local.get $s0) (f32x4.mul (local.get $x) (v128.load32_splat (i32.add (local.get $a) (local.get $p))))))
          (local.set $p (i32.add (local.get $p) (i32.const 4)))
          (br $ones)))
      (v128.store (local.get $c) (local.get $s0))
      (local.set $c (i32.add (local.get $c) (i32.const 16)))
      (local.set $b (i32.add (local.get $b3) (local.get $bColumn)))
      (br_if $columns (i32.gt_s (local.tee $n (i32.sub (local.get $n) (i32.const 4))) (i32.const 0)))))

  ;; [x0 + x1, x2 + x3, y0 + y1, y2 + y3]
  (func $pairs (param $x v128) (param $y v128) (result v128)
    (f32x4.add
      (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 (local.get $x) (local.get $y))
      (i8x16.shuffle 4 5 6 7 12 13 14 15 20 21 22 23 28 29 30 31 (local.get $x) (local.get $y)))))
