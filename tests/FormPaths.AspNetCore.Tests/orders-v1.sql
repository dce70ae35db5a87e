-- A database in format 1, which every later version of the sample must open.
CREATE TABLE "Orders" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK_Orders" PRIMARY KEY AUTOINCREMENT,
    "Version" TEXT NOT NULL,
    "Number" TEXT NOT NULL,
    "Customer" TEXT NOT NULL,
    "Due" TEXT NULL
);
CREATE TABLE "HistoryEntry" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK_HistoryEntry" PRIMARY KEY AUTOINCREMENT,
    "OrderId" INTEGER NOT NULL,
    "SavedAt" TEXT NOT NULL,
    "Kind" TEXT NOT NULL,
    "Path" TEXT NOT NULL,
    "Before" TEXT NULL,
    "After" TEXT NULL,
    CONSTRAINT "FK_HistoryEntry_Orders_OrderId" FOREIGN KEY ("OrderId") REFERENCES "Orders" ("Id") ON DELETE CASCADE
);
CREATE TABLE "Part" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK_Part" PRIMARY KEY AUTOINCREMENT,
    "OrderId" INTEGER NOT NULL,
    "Position" INTEGER NOT NULL,
    "Sku" TEXT NOT NULL,
    "Quantity" INTEGER NOT NULL,
    "Price" TEXT NOT NULL,
    "IsUrgent" INTEGER NOT NULL,
    "Supplier_Street" TEXT NULL,
    "Supplier_City" TEXT NULL,
    CONSTRAINT "FK_Part_Orders_OrderId" FOREIGN KEY ("OrderId") REFERENCES "Orders" ("Id") ON DELETE CASCADE
);
CREATE TABLE "Payment" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK_Payment" PRIMARY KEY AUTOINCREMENT,
    "OrderId" INTEGER NOT NULL,
    "Position" INTEGER NOT NULL,
    "Amount" TEXT NOT NULL,
    "Discriminator" TEXT NOT NULL,
    "Holder" TEXT NULL,
    "Bank" TEXT NULL,
    CONSTRAINT "FK_Payment_Orders_OrderId" FOREIGN KEY ("OrderId") REFERENCES "Orders" ("Id") ON DELETE CASCADE
);
CREATE TABLE "Attachment" (
    "PartId" INTEGER NOT NULL CONSTRAINT "PK_Attachment" PRIMARY KEY,
    "FileName" TEXT NOT NULL,
    "Content" BLOB NOT NULL,
    CONSTRAINT "FK_Attachment_Part_PartId" FOREIGN KEY ("PartId") REFERENCES "Part" ("Id") ON DELETE CASCADE
);
CREATE TABLE "Note" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK_Note" PRIMARY KEY AUTOINCREMENT,
    "PartId" INTEGER NOT NULL,
    "Position" INTEGER NOT NULL,
    "Text" TEXT NOT NULL,
    CONSTRAINT "FK_Note_Part_PartId" FOREIGN KEY ("PartId") REFERENCES "Part" ("Id") ON DELETE CASCADE
);
CREATE INDEX "IX_HistoryEntry_OrderId" ON "HistoryEntry" ("OrderId");
CREATE INDEX "IX_Note_PartId" ON "Note" ("PartId");
CREATE INDEX "IX_Part_OrderId" ON "Part" ("OrderId");
CREATE INDEX "IX_Payment_OrderId" ON "Payment" ("OrderId");

INSERT INTO Orders VALUES (1, '0F8FAD5B-D9CB-469F-A165-70867728950E', 'KEPT-1', 'Harbour Cranes', '2027-02-01');
INSERT INTO HistoryEntry VALUES (1, 1, '2026-12-01 09:30:00', 'Changed', 'customer', 'Earlier', 'Harbour Cranes');
INSERT INTO Part VALUES (1, 1, 0, 'BOLT-M8', 400, '0.35', 0, 'Storgata 1', 'Oslo');
INSERT INTO Payment VALUES (1, 1, 0, '12.5', 'CardPayment', 'Harbour Cranes', NULL);
INSERT INTO Attachment VALUES (1, 'kept.txt', CAST('kept' AS BLOB));
INSERT INTO Note VALUES (1, 1, 0, 'A kept note');
PRAGMA user_version = 1;
